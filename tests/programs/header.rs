//! The comment lines at the top of a program.

/// ```text
/// // prints: 1 end drop     all of the standard output, with white space folded
/// // stderr: 2 = 2          a part of the standard error; may be repeated
/// // rust: 1.95             older compilers skip the program
/// // edition: 2021          2024 unless given
/// // warnings: none         rustc must be silent
/// ```
///
/// Only `prints` is required. The header ends at the first blank line.
pub struct Header {
    pub prints: String,
    pub stderr_parts: Vec<String>,
    pub least_minor_version: u32,
    pub edition: String,
    pub forbids_warnings: bool,
}

impl Header {
    pub fn parse(program: &str) -> Result<Self, String> {
        let mut lines = program.lines().take_while(|line| !line.is_empty());
        let prints = lines.next().and_then(|line| line.strip_prefix("// prints: "));
        let mut header = Self {
            prints: prints.ok_or("the first line must be `// prints: …`")?.to_owned(),
            stderr_parts: Vec::new(),
            least_minor_version: 0,
            edition: "2024".to_owned(),
            forbids_warnings: false,
        };
        for line in lines {
            header.read(line).ok_or_else(|| format!("`{line}` is no line of a header"))?;
        }
        Ok(header)
    }

    fn read(&mut self, line: &str) -> Option<()> {
        match line.strip_prefix("// ")?.split_once(": ")? {
            ("stderr", part) => self.stderr_parts.push(part.to_owned()),
            ("rust", it) => self.least_minor_version = it.strip_prefix("1.")?.parse().ok()?,
            ("edition", year) => self.edition = year.to_owned(),
            ("warnings", "none") => self.forbids_warnings = true,
            _ => return None,
        }
        Some(())
    }
}

//! Puts a function inside a `macro_rules!`, with a part of it passed in as a fragment.

use crate::contexts::recipe::Fragment;

pub struct Fragments {
    chosen: Fragment,
    /// The specifier and the text of the fragment that has been passed.
    argument: Option<(&'static str, String)>,
}

impl Fragments {
    pub fn new(chosen: Fragment) -> Self {
        Self { chosen, argument: None }
    }

    /// Returns what to write for `text`: a metavariable if `part` is the chosen one.
    pub fn pass(&mut self, part: Fragment, specifier: &'static str, text: String) -> String {
        if part != self.chosen {
            return text;
        }
        self.argument = Some((specifier, text));
        "$fragment".to_owned()
    }

    /// A statement before the site that a macro could break by losing hygiene or grouping.
    pub fn neighbour(&mut self) -> Option<&'static str> {
        let (specifier, text, statement) = match self.chosen {
            Fragment::Clash => return Some("let (value, n) = (&0u8, 0u8);"),
            Fragment::Operand => ("expr", "$input + 1", "see(&($fragment * 2));"),
            Fragment::Condition => {
                ("expr", "$input > 0 && false", r#"if let false = $fragment { log("false") }"#)
            }
            Fragment::Stringified => ("expr", "1 + 2", "log(stringify!($fragment == 3));"),
            Fragment::Cast => ("ty", "u32", "see(&($input as $fragment < 2));"),
            Fragment::TraitObject => ("ty", "dyn Send + Sync", "let _: &$fragment = &0;"),
            Fragment::StructLiteral => (
                "expr",
                "std::ops::Range { start: 0, end: 1 }",
                r#"if (0..$input) == $fragment { log("equal") }"#,
            ),
            _ => return None,
        };
        self.argument = Some((specifier, text.to_owned()));
        Some(statement)
    }

    pub fn enclose(self, function: &str) -> String {
        if self.chosen == Fragment::NoMacro {
            return function.replace('$', "");
        }
        let (parameter, argument) = self.argument.map_or_else(Default::default, |(kind, text)| {
            (format!(", $fragment:{kind}"), format!(", {}", text.replace('$', "")))
        });
        format!(
            "macro_rules! define {{ ($value:ident, $input:ident, $n:ident, $t:ident{parameter}) => {{\n\
             {function}\n}} }}\ndefine!(value, input, n, t{argument});"
        )
    }
}

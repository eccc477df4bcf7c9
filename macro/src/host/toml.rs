//! Reads the keys and values of a TOML file.
//!
//! `[a]` followed by `b = { c.d = "x", e = [1, 2] }` gives `a.b.c.d = x`, `a.b.e = 1` and
//! `a.b.e = 2`. Cargo has checked the file, so this reports no errors. Escapes stay as written.

/// A whole dotted key, and a value without its quotes.
pub type Entry<'a> = (Vec<&'a str>, &'a str);

enum Token<'a> {
    Text(&'a str),
    Mark(char),
}

pub fn entries(mut text: &str) -> Vec<Entry<'_>> {
    let (mut entries, mut key) = (Vec::new(), Vec::new());
    // How much of `key` the last `[header]` gave, and how much stood before each open bracket.
    let (mut header, mut brackets) = (0, Vec::new());
    let mut in_value = false;
    while let Some(token) = next_token(&mut text) {
        match token {
            Token::Text(value) if in_value => entries.push((key.clone(), value)),
            Token::Text(name) => key.push(name),
            Token::Mark('=') => in_value = true,
            Token::Mark('[') if !in_value => key.clear(),
            Token::Mark(']') if !in_value => header = key.len(),
            Token::Mark(bracket @ ('[' | '{')) => {
                in_value = bracket == '[';
                brackets.push((key.len(), in_value));
            }
            Token::Mark(']' | '}') => {
                in_value = true;
                brackets.pop();
            }
            Token::Mark(',' | '\n') => {
                let (length, in_array) = brackets.last().copied().unwrap_or((header, false));
                key.truncate(length);
                in_value = in_array;
            }
            Token::Mark(_) => {}
        }
    }
    entries
}

fn next_token<'a>(text: &mut &'a str) -> Option<Token<'a>> {
    let is_bare = |it: char| it.is_ascii_alphanumeric() || it == '-' || it == '_';
    let first = text.chars().next()?;
    let (token, rest) = match first {
        '"' | '\'' => string(text),
        '#' => (Token::Mark('\n'), text.split_once('\n')?.1),
        _ if is_bare(first) => {
            let (word, rest) = text.split_at(text.find(|it| !is_bare(it)).unwrap_or(text.len()));
            (Token::Text(word), rest)
        }
        _ => (Token::Mark(first), &text[first.len_utf8()..]),
    };
    *text = rest;
    Some(token)
}

/// Splits off the string that `text` starts with.
fn string(text: &str) -> (Token<'_>, &str) {
    let is_multiline = text.starts_with("\"\"\"") || text.starts_with("'''");
    let (quotes, body) = text.split_at(if is_multiline { 3 } else { 1 });
    let (quote, body) = (&quotes[..1], body.trim_start_matches(['\r', '\n']));
    let mut characters = body.char_indices();
    while let Some((index, character)) = characters.next() {
        if character == '\\' && quote == "\"" {
            characters.next();
        } else if let Some(rest) = body[index..].strip_prefix(quotes) {
            // In `"""say "hi""""` the last three quotes are the closing ones.
            if !(is_multiline && rest.starts_with(quote)) {
                return (Token::Text(&body[..index]), rest);
            }
        }
    }
    (Token::Text(body), "")
}

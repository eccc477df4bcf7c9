//! Writes tables as functions, and tells which rule or alternative an error points at.

use std::ops::Range;

use super::definitions::{Definition, abbreviate};
use crate::model::pattern::{Effect, Form, Pattern, Syntax};
use crate::model::table::{Address, Fault, Rule, Table};
use crate::model::types::World;
use crate::rustc::Diagnostic;

/// Who compiles the matches of a program.
#[derive(Clone, Copy, PartialEq)]
pub enum Matcher {
    /// rustc's unstable `deref_patterns`.
    Rustc,
    /// deepmatch, with this option.
    Deepmatch(&'static str),
}

impl Matcher {
    pub const STRATEGIES: [Self; 4] = [
        Self::Deepmatch(""),
        Self::Deepmatch("tree"),
        Self::Deepmatch("backtrack"),
        Self::Deepmatch("lazy"),
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rustc => "deref_patterns",
            Self::Deepmatch("") => "default",
            Self::Deepmatch(option) => option,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The bodies print what they see, and unreachable rules are allowed.
    Run,
    /// The bodies are empty.
    Check,
}

pub struct Source {
    pub text: String,
    pub matcher: Matcher,
    pub purpose: Purpose,
    pub functions: Vec<Function>,
}

/// Where one table lies in the text.
pub struct Function {
    pub case: usize,
    pub extent: Range<usize>,
    subject: Range<usize>,
    /// The spans that count as pointing at a rule or an alternative: all of it, with or without its
    /// binding and its parentheses.
    targets: Vec<(Range<usize>, Address)>,
}

impl Source {
    pub fn new(
        world: &World,
        matcher: Matcher,
        purpose: Purpose,
        cases: &[(usize, &Table)],
    ) -> Self {
        let mut source = Self { text: String::new(), matcher, purpose, functions: Vec::new() };
        source.text += match matcher {
            Matcher::Rustc => {
                "#![feature(builtin_syntax, deref_patterns)]\n#![deny(unreachable_patterns)]\n"
            }
            Matcher::Deepmatch(_) => "",
        };
        source.text += "use std::rc::Rc;\nuse std::sync::Arc;\nuse types::*;\n";
        cases.iter().for_each(|(case, table)| source.function(world, *case, table));
        let calls = cases.iter().filter(|_| purpose == Purpose::Run);
        let calls: String =
            calls.map(|(case, _)| format!("    {case} => case_{case}(heads.read()),\n")).collect();
        source.text += &format!(
            "\nfn main() {{ serve(|case, heads| match case {{\n{calls}    _ => unreachable!(),\n}}) }}\n"
        );
        source
    }

    pub fn text_of(&self, case: usize) -> &str {
        let function = self.functions.iter().find(|it| it.case == case);
        function.map_or("", |it| &self.text[it.extent.clone()])
    }

    /// The case that an error lies in, and what it says of that case.
    pub fn fault(&self, error: &Diagnostic) -> Option<(usize, Fault)> {
        let span = error.span.as_ref()?;
        let function = self.functions.iter().find(|it| it.extent.contains(&span.start))?;
        // Stable Rust cannot join spans, so an error may underline less than all of its pattern.
        let around =
            function.targets.iter().filter(|(it, _)| it.start <= span.start && span.end <= it.end);
        let target = around.min_by_key(|(extent, _)| extent.len());
        // Where one position lacks a case, deepmatch points at a pattern there.
        let is_at_position = self.matcher != Matcher::Rustc && target.is_some();
        let fault = match target {
            _ if error.message.starts_with("non-exhaustive")
                && (*span == function.subject || is_at_position) =>
            {
                Fault::NonExhaustive
            }
            Some((_, address)) if error.message.contains("unreachable") => {
                Fault::Unreachable(address.clone())
            }
            _ => Fault::Other(format!("{} at `{}`", error.message, &self.text[span.clone()])),
        };
        Some((function.case, fault))
    }

    /// Writes the named patterns of a table, and gives the option that imports them.
    fn set(&mut self, case: usize, definitions: &[Definition]) -> String {
        if definitions.is_empty() {
            return String::new();
        }
        self.text += &format!("deepmatch::patterns! {{ set_{case} {{\n");
        let mut writer =
            PatternWriter { text: &mut self.text, matcher: self.matcher, targets: Vec::new() };
        for Definition { head, body } in definitions {
            *writer.text += &format!("    {head} = ");
            writer.pattern(body, &[], Role::Part);
            *writer.text += ";\n";
        }
        self.text += "} }\n";
        format!("using(set_{case}), ")
    }

    fn function(&mut self, world: &World, case: usize, table: &Table) {
        self.text += "\n";
        let start = self.text.len();
        let mut definitions = Vec::new();
        let patterns: Vec<Pattern> =
            table.rules.iter().map(|rule| abbreviate(&rule.pattern, &mut definitions)).collect();
        if let Matcher::Deepmatch(option) = self.matcher {
            let using = self.set(case, &definitions);
            self.text += &format!("#[deepmatch::deepmatch({using}{option})]\n");
        }
        if self.purpose == Purpose::Run {
            self.text += "#[allow(unreachable_patterns)]\n";
        }
        let (ty, setup) = (world.spell_static(&table.ty), table.subject.setup);
        self.text += &format!("fn case_{case}(mut value: {ty}) {{\n    {setup}match ");
        let subject = self.text.len()..self.text.len() + table.subject.expression.len();
        self.text += table.subject.expression;
        self.text += " {\n";
        let mut writer =
            PatternWriter { text: &mut self.text, matcher: self.matcher, targets: Vec::new() };
        for (index, rule) in table.rules.iter().enumerate() {
            *writer.text += "        ";
            writer.pattern(&patterns[index], &[index], Role::Target);
            *writer.text += &guard_and_body(index, rule, self.purpose);
        }
        let targets = writer.targets;
        self.text += "    }\n}\n";
        self.functions.push(Function { case, extent: start..self.text.len(), subject, targets });
    }
}

fn guard_and_body(index: usize, rule: &Rule, purpose: Purpose) -> String {
    let bindings = rule.bindings();
    let names: Vec<String> = bindings.keys().map(|number| format!("&x{number}")).collect();
    let arguments = format!("({index}, &[{}])", names.join(", "));
    let guard = if rule.has_guard { format!(" if guard{arguments}") } else { String::new() };
    if purpose == Purpose::Check {
        return format!("{guard} => {{}}\n");
    }
    let mut body = format!("arm{arguments}; ");
    for (number, kind) in bindings {
        if kind.effect == Effect::Mutate {
            body += &format!("Reset::reset(x{number}); ");
        } else if kind.keywords == "mut " {
            body += &format!("Reset::reset(&mut x{number}); ");
        }
    }
    if !rule.pattern.moves() {
        body += "after(&value); ";
    }
    format!("{guard} => {{ {body}}}\n")
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A rule or an alternative.
    Target,
    /// The `..` of a slice.
    Rest,
    Part,
}

struct PatternWriter<'a> {
    text: &'a mut String,
    matcher: Matcher,
    targets: Vec<(Range<usize>, Address)>,
}

impl PatternWriter<'_> {
    fn pattern(&mut self, pattern: &Pattern, address: &[usize], role: Role) {
        let start = self.text.len();
        if let Some(binding) = &pattern.binding {
            *self.text += &format!("{}x{}", binding.kind.keywords, binding.number);
            if !pattern.is_wild() || role == Role::Rest {
                *self.text += " @ ";
            }
        }
        let after_binding = self.text.len();
        match (&pattern.form, &pattern.binding) {
            (Form::Wild, _) if role == Role::Rest => *self.text += "..",
            (Form::Wild, Some(_)) => {}
            (Form::Or, Some(_)) => {
                *self.text += "(";
                self.form(pattern, address);
                *self.text += ")";
            }
            _ => self.form(pattern, address),
        }
        if role == Role::Target {
            let end = self.text.len();
            let mut extents = vec![start..end, after_binding..end];
            if self.text[after_binding..].starts_with('(') {
                extents.push(after_binding + 1..end - 1);
            }
            self.targets.extend(extents.into_iter().map(|it| (it, address.to_vec())));
        }
    }

    fn form(&mut self, pattern: &Pattern, address: &[usize]) {
        let all = || (0..pattern.parts.len()).map(Item::Part).collect::<Vec<_>>();
        let (open, items, close) = match &pattern.form {
            Form::Wild => ("_".to_owned(), all(), ""),
            Form::Or => (String::new(), all(), ""),
            Form::Not => ("not!(".to_owned(), all(), ")"),
            Form::All { .. } => ("all!(".to_owned(), all(), ")"),
            Form::View(view) => (format!("view!({} => ", view.name()), all(), ")"),
            Form::Constructor(_, syntax) => match syntax {
                Syntax::Atom { plain, .. } if self.matcher == Matcher::Rustc => {
                    (plain.clone(), all(), "")
                }
                Syntax::Atom { text, .. } => (text.clone(), all(), ""),
                Syntax::Implicit => (String::new(), all(), ""),
                // rustc's own `deref!` expands to this, and as a macro would silence the lint.
                Syntax::Deref if self.matcher == Matcher::Rustc => {
                    ("builtin # deref(".to_owned(), all(), ")")
                }
                Syntax::Deref => ("deref!(".to_owned(), all(), ")"),
                Syntax::Take(Effect::Move) => {
                    ("take!(Owner::into_target => ".to_owned(), all(), ")")
                }
                Syntax::Take(Effect::Mutate) => {
                    ("take!(Owner::target_mut => ".to_owned(), all(), ")")
                }
                Syntax::Take(_) => ("take!(Owner::target => ".to_owned(), all(), ")"),
                Syntax::Reference => ("&(".to_owned(), all(), ")"),
                Syntax::Slice { .. } => ("[".to_owned(), all(), "]"),
                Syntax::Parentheses { path, elided } => {
                    let mut items = all();
                    if let Some(elided) = elided {
                        items.splice(elided.clone(), [Item::Dots]);
                    }
                    let needs_comma = path.is_empty() && matches!(items[..], [Item::Part(_)]);
                    (format!("{path}("), items, if needs_comma { ",)" } else { ")" })
                }
                Syntax::Braces { path, prefix, order } => {
                    let fields = order.iter().map(|&index| Item::Field(prefix, index));
                    let dots = (order.len() < pattern.parts.len()).then_some(Item::Dots);
                    (format!("{path} {{ "), fields.chain(dots).collect(), " }")
                }
            },
        };
        *self.text += &open;
        self.items(pattern, address, &items);
        *self.text += close;
    }

    fn items(&mut self, pattern: &Pattern, address: &[usize], items: &[Item]) {
        let is_or = matches!(pattern.form, Form::Or);
        for (place, item) in items.iter().enumerate() {
            if place > 0 {
                *self.text += if is_or { " | " } else { ", " };
            }
            let index = match *item {
                Item::Dots => {
                    *self.text += "..";
                    continue;
                }
                Item::Field(prefix, index) => {
                    *self.text += &format!("{prefix}{index}: ");
                    index
                }
                Item::Part(index) => index,
            };
            let role = match pattern.rest() {
                Some(rest) if rest == index => Role::Rest,
                _ if is_or => Role::Target,
                _ => Role::Part,
            };
            self.pattern(&pattern.parts[index], &[address, &[index]].concat(), role);
        }
    }
}

/// What stands between the commas of a pattern.
enum Item {
    Part(usize),
    Field(&'static str, usize),
    Dots,
}

//! Lifts the definitions of named patterns out of the patterns that use them.
//!
//! Parameters are called `x0`, `x1`, … as the rule's own bindings are, so a mix-up would show.

use crate::model::pattern::{Binding, Form, Naming, Pattern, Syntax};

pub struct Definition {
    /// The name with the parameters.
    pub head: String,
    pub body: Pattern,
}

/// Gives `pattern` as it is written with its uses, and adds their definitions, inner ones first.
pub fn abbreviate(pattern: &Pattern, definitions: &mut Vec<Definition>) -> Pattern {
    Lifter { definitions, open: Vec::new() }.pattern(pattern)
}

struct Lifter<'a> {
    definitions: &'a mut Vec<Definition>,
    /// The arguments so far of each use that is being lifted, outermost first.
    open: Vec<Vec<Pattern>>,
}

impl Lifter<'_> {
    fn pattern(&mut self, pattern: &Pattern) -> Pattern {
        match pattern.naming {
            Naming::Use => self.named(pattern),
            Naming::Argument if !self.open.is_empty() => self.argument(|it| it.plain(pattern)),
            _ => self.plain(pattern),
        }
    }

    fn plain(&mut self, pattern: &Pattern) -> Pattern {
        let parts = pattern.parts.iter().map(|part| self.pattern(part)).collect();
        let binding = pattern.binding.as_ref().and_then(|it| self.lone_name(pattern, it).binding);
        Pattern { binding, ..Pattern::new(&pattern.ty, pattern.form.clone(), parts) }
    }

    /// A definition binds nothing itself: the name is handed down through each use around it.
    fn lone_name(&mut self, at: &Pattern, binding: &Binding) -> Pattern {
        if self.open.is_empty() {
            return Pattern { binding: Some(binding.clone()), ..Pattern::wild(&at.ty) };
        }
        self.argument(|it| it.lone_name(at, binding))
    }

    /// Has `write` make an argument outside the innermost use, and gives its parameter.
    fn argument(&mut self, write: impl FnOnce(&mut Self) -> Pattern) -> Pattern {
        let mut arguments = self.open.pop().expect("an argument has a use");
        let argument = write(self);
        // Alternatives that bind one name share its parameter.
        let is_same =
            |it: &Pattern| it.is_wild() && argument.is_wild() && it.binding == argument.binding;
        let number = arguments.iter().position(is_same).unwrap_or(arguments.len());
        let parameter =
            Pattern { binding: Some(Binding::parameter(number)), ..Pattern::wild(&argument.ty) };
        arguments.extend((number == arguments.len()).then_some(argument));
        self.open.push(arguments);
        parameter
    }

    fn named(&mut self, pattern: &Pattern) -> Pattern {
        self.open.push(Vec::new());
        let body = self.plain(pattern);
        let arguments = self.open.pop().expect("the use is open");
        let name = format!("Named{}", self.definitions.len());
        let parameters: Vec<String> = (0..arguments.len()).map(|it| format!("x{it}")).collect();
        let (head, syntax) = if arguments.is_empty() {
            (name.clone(), Syntax::Atom { text: name.clone(), plain: name })
        } else {
            let head = format!("{name}({})", parameters.join(", "));
            (head, Syntax::Parentheses { path: name, elided: None })
        };
        self.definitions.push(Definition { head, body });
        Pattern::new(&pattern.ty, Form::Constructor(0..=0, syntax), arguments)
    }
}

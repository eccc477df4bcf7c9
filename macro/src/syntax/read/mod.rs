//! Reads syn's patterns into [`Patterns`].

mod macros;
mod uses;

use std::rc::Rc;

use proc_macro2::{Ident, Literal, Span};
use quote::{ToTokens, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Error, Lit, LitByteStr, Pat, PatIdent, PatSlice, PatStruct, QSelf, Token};

use super::editor;
use super::literal;
use super::named::{Frame, Set};
use super::pattern::{
    Binding, Capture, Fields, Form, Leaf, Node, Path, Patterns, Peel, Record, Vector,
};
use super::tokens::{Extent, is_capitalised, name_of};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;
use crate::host::hygiene::Linted;
use crate::host::source::Sources;

const DEEPEST_PATTERN: usize = 64;
/// The most nodes that the named patterns of one rule may stand for.
const LARGEST_EXPANSION: usize = 5_000;

/// What is the same for all the patterns in one run of the macro.
#[derive(Default)]
pub struct Surroundings {
    pub sets: Vec<Set>,
    pub sources: Sources,
    pub linted: Linted,
    /// What the user calls this crate.
    pub crate_name: String,
    /// Whether `macro_rules!` has put anything in the code.
    pub has_fragments: bool,
}

pub struct Reader<'a> {
    pub patterns: &'a mut Patterns,
    pub around: &'a Surroundings,
    /// Whether the code in the pattern's scope may use a variable of this name.
    pub is_used: &'a dyn Fn(&str) -> bool,
    /// Whether a variable of this name is in scope, so that no constant can be.
    pub is_variable: &'a dyn Fn(&Ident) -> bool,
}

/// Where a pattern stands.
#[derive(Clone, Default)]
struct Context<'a> {
    peels: Vec<Peel>,
    depth: usize,
    /// The named pattern whose definition it is part of.
    frame: Option<Rc<Frame<'a>>>,
    /// Whether it is part of an argument that a definition writes more than once.
    is_copied: bool,
    /// How many nodes there may be before a named pattern is refused.
    most_nodes: usize,
}

impl Context<'_> {
    /// Whether the user could not remove a pattern from this one place.
    fn is_fixed(&self) -> bool {
        self.frame.is_some() || self.is_copied
    }

    fn same_position(&self, peel: Option<Peel>) -> Self {
        let peels = self.peels.iter().copied().chain(peel).collect();
        Self { peels, ..self.field() }
    }

    fn field(&self) -> Self {
        Self { peels: Vec::new(), depth: self.depth + 1, frame: self.frame.clone(), ..*self }
    }
}

/// Reads a pattern that belongs to no site, to learn its names or its faults.
pub fn read_alone<'a>(
    pattern: &Pat,
    frame: Option<Frame<'a>>,
    around: &'a Surroundings,
) -> (Patterns, PatternId) {
    let mut patterns = Patterns::default();
    let root =
        Reader { patterns: &mut patterns, around, is_used: &|_| true, is_variable: &|_| false }
            .read(pattern, frame);
    (patterns, root)
}

impl<'a> Reader<'a> {
    /// With a `frame`, `pattern` is a definition.
    pub fn read(&mut self, pattern: &Pat, frame: Option<Frame<'a>>) -> PatternId {
        let root = self.read_allowing_repeats(pattern, frame);
        self.patterns.refuse_repeated_names(root);
        root
    }

    /// As [`read`](Self::read), but one name may be bound twice.
    pub fn read_allowing_repeats(&mut self, pattern: &Pat, frame: Option<Frame<'a>>) -> PatternId {
        let (start, frame) = (self.patterns.len(), frame.map(Rc::new));
        let at = Context { frame, most_nodes: start + LARGEST_EXPANSION, ..Context::default() };
        let (errors, uses) = (self.patterns.errors.len(), self.patterns.uses.len());
        let root = self.node(pattern, &at);
        if self.patterns.len() > at.most_nodes && self.patterns.uses.len() > uses {
            let message = format!(
                "the named patterns here stand for more than {LARGEST_EXPANSION} nodes; test a \
                 part of the value in a guard or in the body"
            );
            self.patterns.errors.truncate(errors);
            self.patterns.errors.push(Extent::of(pattern).error(message));
            return self.patterns.only_names(root);
        }
        root
    }

    fn node(&mut self, pattern: &Pat, at: &Context<'a>) -> PatternId {
        if at.depth > DEEPEST_PATTERN {
            let message = format!("deepmatch reads patterns at most {DEEPEST_PATTERN} deep");
            return self.fault(Extent::of(pattern).error(message));
        }
        if !self.around.sets.is_empty() {
            match self.named_pattern(pattern, at) {
                Ok(None) => {}
                Ok(Some(id)) => return id,
                Err(error) => return self.refused_use(pattern, error, at),
            }
        }
        match pattern {
            Pat::Wild(it) => self.add(Form::Wild, Extent::at(it.underscore_token.span), at),
            Pat::Paren(it) => self.node(&it.pat, &at.same_position(None)),
            Pat::Reference(it) => {
                let span = it.and_token.span;
                let peel =
                    if it.mutability.is_some() { Peel::Unique(span) } else { Peel::Shared(span) };
                let id = self.node(&it.pat, &at.same_position(Some(peel)));
                self.patterns[id].extent.first = span;
                id
            }
            Pat::Or(it) => {
                let inner = at.same_position(None);
                let mut sides: Vec<PatternId> =
                    it.cases.iter().map(|side| self.node(side, &inner)).collect();
                self.patterns.even_out_names(&mut sides);
                let first = self.patterns[sides[0]].extent.first;
                let last = self.patterns[sides[sides.len() - 1]].extent.last;
                self.add(Form::Or(sides), Extent { first, last }, at)
            }
            Pat::Ident(PatIdent { subpat: Some((_, rest)), .. })
                if matches!(**rest, Pat::Rest(_)) =>
            {
                self.fault(Extent::of(pattern).error("only a slice pattern can bind `..`"))
            }
            Pat::Ident(it) => self.lone_name(it, at),
            Pat::Lit(it) => match &it.lit {
                Lit::ByteStr(bytes) => self.byte_string(bytes, at),
                other => self.leaf(pattern, literal::of_literal(other), at),
            },
            Pat::Range(it) => self.leaf(pattern, literal::of_range(it), at),
            Pat::Path(it) => self.unit(name(it.qself.as_ref(), &it.path), at),
            Pat::Tuple(it) => {
                let fields = self.numbered(&it.elems, at);
                self.record(None, it.paren_token.span.join(), fields, at)
            }
            Pat::TupleStruct(it) => {
                let fields = self.numbered(&it.elems, at);
                let path = name(it.qself.as_ref(), &it.path);
                self.record(Some(path), it.paren_token.span.join(), fields, at)
            }
            Pat::Struct(it) => self.named(it, at),
            Pat::Slice(it) => self.slice(it, at),
            Pat::Macro(it) => {
                self.invocation(&it.mac, at).unwrap_or_else(|error| self.fault(error))
            }
            Pat::Rest(it) => {
                let message = "`..` can stand only once in a tuple, a variant or a slice pattern";
                self.fault(Extent::of(it).error(message))
            }
            _ => self.unknown(pattern, at),
        }
    }

    fn add(&mut self, form: Form, extent: Extent, at: &Context<'a>) -> PatternId {
        let id = self.patterns.add(Node { form, peels: at.peels.clone(), extent });
        self.patterns.fixed.extend(at.is_fixed().then_some(id));
        id
    }

    fn fault(&mut self, error: Error) -> PatternId {
        let extent = Extent::at(error.span());
        self.patterns.errors.push(error);
        self.add(Form::Wild, extent, &Context::default())
    }

    fn leaf(&mut self, syntax: &impl ToTokens, choice: Choice, at: &Context<'a>) -> PatternId {
        let tokens = syntax.to_token_stream();
        let extent = Extent::of(&tokens);
        self.add(Form::Leaf(Leaf { tokens, choice }), extent, at)
    }

    /// Only name resolution knows whether a lone name binds. This goes by its case, and emits it in
    /// a form that rustc rejects if the guess was wrong: `X::<>` for a path, and a check of its
    /// own for a binding.
    fn lone_name(&mut self, pattern: &PatIdent, at: &Context<'a>) -> PatternId {
        let ident = &pattern.ident;
        let text = name_of(ident);
        let is_path = match text.trim_start_matches('_').chars().next() {
            _ if is_capitalised(&text) => !(self.is_variable)(ident),
            Some(first) if !first.is_ascii() && !first.is_lowercase() => !(self.is_used)(&text),
            _ => false,
        };
        let is_parameter = at.frame.as_ref().is_some_and(|it| it.argument(ident).is_some());
        if is_bare(pattern) && is_path && !is_parameter {
            let tokens = quote_spanned!(ident.span()=> #ident::<>);
            let extent = Extent::at(ident.span());
            return self.unit(Path { tokens, last: text.clone(), text, extent }, at);
        }
        self.binding(pattern, false, at)
    }

    fn binding(&mut self, pattern: &PatIdent, is_shorthand: bool, at: &Context<'a>) -> PatternId {
        if let Some(frame) = &at.frame {
            return self.parameter(pattern, frame, at);
        }
        let name = pattern.ident.clone();
        let inner = match pattern.subpat.as_ref().map(|(_, inner)| &**inner) {
            None => self.add(Form::Wild, Extent::at(name.span()), at),
            Some(Pat::Rest(dots)) => self.add(Form::Wild, Extent::of(dots), at),
            Some(inner) => self.node(inner, &at.same_position(None)),
        };
        let (capture, first) = match (pattern.by_ref, pattern.mutability) {
            (None, None) => (Capture::Plain, name.span()),
            (None, Some(token)) => (Capture::MutValue(token), token.span),
            (Some(token), None) => (Capture::Ref, token.span),
            (Some(token), Some(_)) => (Capture::RefMut, token.span),
        };
        let last = match pattern.subpat.as_ref().map(|(_, inner)| &**inner) {
            Some(Pat::Paren(enclosed)) => enclosed.paren_token.span.close(),
            _ => self.patterns[inner].extent.last,
        };
        let extent = Extent { first, last };
        self.add(
            Form::Bind(Binding { name, capture, is_shorthand, fault: None }, inner),
            extent,
            at,
        )
    }

    /// A byte string overlaps slice patterns, so it is read as one.
    fn byte_string(&mut self, literal: &LitByteStr, at: &Context<'a>) -> PatternId {
        let span = literal.span();
        let element = |byte: u8| {
            let mut token = Literal::byte_character(byte);
            token.set_span(span);
            self.leaf(&token, literal::of_literal(&Lit::new(token.clone())), &at.field())
        };
        let front = literal.value().into_iter().map(element).collect();
        let vector = Vector::new(span, front, None, Vec::new());
        self.add(Form::Vector(vector), Extent::at(span), at)
    }

    fn record(
        &mut self,
        path: Option<Path>,
        brackets: Span,
        fields: Fields,
        at: &Context<'a>,
    ) -> PatternId {
        let first = path.as_ref().map_or(brackets, |path| path.extent.first);
        self.add(
            Form::Record(Record::new(path, brackets, fields)),
            Extent { first, last: brackets },
            at,
        )
    }

    fn numbered(&mut self, elements: &Punctuated<Pat, Token![,]>, at: &Context<'a>) -> Fields {
        let (mut front, mut back) = (Vec::new(), None);
        for element in elements {
            match element {
                Pat::Rest(_) if back.is_none() => back = Some(Vec::new()),
                _ => back.as_mut().unwrap_or(&mut front).push(self.node(element, &at.field())),
            }
        }
        Fields::Numbered { front, back }
    }

    fn named(&mut self, pattern: &PatStruct, at: &Context<'a>) -> PatternId {
        let mut fields = Vec::new();
        for field in &pattern.fields {
            let part = match (&*field.pat, field.colon_token) {
                (Pat::Ident(shorthand), None) => self.binding(shorthand, true, &at.field()),
                (other, _) => self.node(other, &at.field()),
            };
            fields.push((editor::field_name(field), part));
        }
        let fields = Fields::Named { fields, has_rest: pattern.rest.is_some() };
        let path = name(pattern.qself.as_ref(), &pattern.path);
        self.record(Some(path), pattern.brace_token.span.join(), fields, at)
    }

    fn slice(&mut self, pattern: &PatSlice, at: &Context<'a>) -> PatternId {
        let brackets = pattern.bracket_token.span.join();
        let (mut front, mut rest, mut back) = (Vec::new(), None, Vec::new());
        for element in &pattern.elems {
            let (binding, bound) = match element {
                Pat::Ident(it @ PatIdent { subpat: Some((_, inner)), .. }) => (Some(it), &**inner),
                other => (None, other),
            };
            match (bound, rest) {
                (Pat::Rest(dots), None) => {
                    rest = Some(match binding {
                        Some(binding) => self.binding(binding, false, &at.field()),
                        None => self.add(Form::Wild, Extent::of(dots), &at.field()),
                    });
                }
                (_, None) => front.push(self.node(element, &at.field())),
                (_, Some(_)) => back.push(self.node(element, &at.field())),
            }
        }
        self.add(Form::Vector(Vector::new(brackets, front, rest, back)), Extent::at(brackets), at)
    }

    /// `box p` is read as `p`, so that its names stay bound.
    fn unknown(&mut self, pattern: &Pat, at: &Context<'a>) -> PatternId {
        let mut tokens = pattern.to_token_stream().into_iter();
        let keyword = tokens.next().filter(|first| first.to_string() == "box");
        match (keyword, syn::parse::Parser::parse2(Pat::parse_single, tokens.collect())) {
            (Some(keyword), Ok(inner)) => {
                let message = "patterns look through a `Box` by themselves: drop `box`, or write \
                               `deref!(name)` to bind what it holds";
                self.patterns.errors.push(Error::new(keyword.span(), message));
                self.node(&inner, &at.same_position(Some(Peel::Pointer(keyword.span()))))
            }
            _ => {
                self.patterns.is_foreign = true;
                self.add(Form::Wild, Extent::of(pattern), at)
            }
        }
    }

    /// A name in camel case is taken for a variant, and any other for a constant that may overlap
    /// anything. A lint verifies that, so where no lint can speak every name is a constant.
    fn unit(&mut self, path: Path, at: &Context<'a>) -> PatternId {
        // `Colour::R` is a variant, but a lone `N` or `Self::N` is as often a constant.
        let is_letter =
            path.last.len() == 1 && path.text.contains("::") && !path.text.starts_with("Self");
        let is_camel_case = path.last.starts_with(char::is_uppercase)
            && (path.last.contains(char::is_lowercase) || is_letter);
        let choice = if is_camel_case && self.around.linted.covers(&path.tokens) {
            Choice::Constructor { name: path.last, unit_path: Some(path.text) }
        } else {
            Choice::Opaque(path.text)
        };
        self.add(Form::Leaf(Leaf { tokens: path.tokens, choice }), path.extent, at)
    }
}

fn is_bare(pattern: &PatIdent) -> bool {
    pattern.by_ref.is_none() && pattern.mutability.is_none() && pattern.subpat.is_none()
}

fn name(qself: Option<&QSelf>, path: &syn::Path) -> Path {
    let last = path.segments.last().map_or_else(String::new, |segment| name_of(&segment.ident));
    let tokens = match qself {
        None => path.to_token_stream(),
        Some(_) => syn::ExprPath { attrs: Vec::new(), qself: qself.cloned(), path: path.clone() }
            .into_token_stream(),
    };
    let (text, extent) = match path.get_ident().filter(|_| qself.is_none()) {
        Some(ident) => (last.clone(), Extent::at(ident.span())),
        None => (tokens.to_string().replace(" :: ", "::"), Extent::of(&tokens)),
    };
    Path { tokens, text, last, extent }
}

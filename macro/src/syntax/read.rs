//! Reads syn's patterns into [`Patterns`].

use std::rc::Rc;

use proc_macro2::{Ident, Literal, Span, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Lit, LitByteStr, Macro, Pat, PatIdent, PatSlice, PatStruct, QSelf, Token};

use super::editor;
use super::forms::{self, Invocation};
use super::literal;
use super::named::{self, Frame, Set};
use super::pattern::{
    Binding, Capture, Fields, Form, Leaf, Node, Path, Patterns, Peel, Record, Vector,
};
use super::tokens::{Extent, any_token, compile_error, is_capitalised, name_of};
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
            Pat::Path(it) => self.leaf(pattern, self.unit(name(it.qself.as_ref(), &it.path)), at),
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
            let path = Path { tokens: tokens.clone(), last: text.clone(), text };
            return self.leaf(&tokens, self.unit(path), at);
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
        let vector = Vector { brackets: span, front, rest: None, back: Vec::new() };
        self.add(Form::Vector(vector), Extent::at(span), at)
    }

    fn record(
        &mut self,
        path: Option<Path>,
        brackets: Span,
        fields: Fields,
        at: &Context<'a>,
    ) -> PatternId {
        let first = path.as_ref().map_or(brackets, |path| Extent::of(&path.tokens).first);
        self.add(
            Form::Record(Record { path, brackets, fields }),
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
        let mut vector = Vector { brackets, front: Vec::new(), rest: None, back: Vec::new() };
        for element in &pattern.elems {
            let (binding, bound) = match element {
                Pat::Ident(it @ PatIdent { subpat: Some((_, inner)), .. }) => (Some(it), &**inner),
                other => (None, other),
            };
            match (bound, vector.rest) {
                (Pat::Rest(dots), None) => {
                    vector.rest = Some(match binding {
                        Some(binding) => self.binding(binding, false, &at.field()),
                        None => self.add(Form::Wild, Extent::of(dots), &at.field()),
                    });
                }
                (_, None) => vector.front.push(self.node(element, &at.field())),
                (_, Some(_)) => vector.back.push(self.node(element, &at.field())),
            }
        }
        self.add(Form::Vector(vector), Extent::at(brackets), at)
    }

    fn invocation(&mut self, invocation: &Macro, at: &Context<'a>) -> syn::Result<PatternId> {
        let (extent, here) = (Extent::of(invocation), at.same_position(None));
        let function = |function: Expr| match &at.frame {
            Some(frame) => frame.function(function).map(Box::new),
            None => Ok(Box::new(function)),
        };
        let form = forms::classify(invocation, &self.around.sources, &self.around.crate_name)?;
        if !matches!(form, Invocation::Foreign) {
            self.patterns.forms.extend(invocation.path.get_ident().cloned());
        }
        let form = match form {
            Invocation::Deref(inner) => {
                let id = self.node(&inner, &at.same_position(Some(Peel::Pointer(extent.first))));
                self.patterns[id].extent = extent;
                return Ok(id);
            }
            Invocation::Not(inner) => {
                let inner = self.node(&inner, &here);
                let negation = self.add(Form::Not(inner), extent, at);
                return Ok(self.patterns.refuse_bindings_in(negation));
            }
            Invocation::All(parts) => {
                let parts = parts.iter().map(|part| self.node(part, &here)).collect();
                self.patterns.conjunction(parts)
            }
            Invocation::View(f, result) => {
                Form::View(function(f)?, self.node(&result, &at.field()))
            }
            Invocation::Take(f, inner) => Form::Take(function(f)?, self.node(&inner, &at.field())),
            Invocation::Foreign => return self.foreign_macro(invocation, at),
        };
        Ok(self.add(form, extent, at))
    }

    /// A macro is a test of its own, as a constant is. Only rustc can handle one that binds.
    fn foreign_macro(&mut self, invocation: &Macro, at: &Context<'a>) -> syn::Result<PatternId> {
        let is_parameter =
            |name: &Ident| at.frame.as_ref().is_some_and(|it| it.argument(name).is_some());
        let holds = |test: &dyn Fn(&Ident) -> bool| {
            let mut test =
                |token: &TokenTree| matches!(token, TokenTree::Ident(name) if test(name));
            any_token(invocation.tokens.clone(), &mut test)
        };
        if holds(&is_parameter) {
            return Err(
                Extent::of(invocation).error("a parameter cannot stand inside another macro")
            );
        }
        self.patterns.is_foreign |= holds(&|name| {
            let text = name_of(name);
            syn::parse2::<Ident>(name.to_token_stream()).is_ok()
                && !text.starts_with(char::is_uppercase)
                && (text.starts_with('_') || (self.is_used)(&text))
        });
        // Two copies of `line!()` differ.
        let text = format!("{}\n{}", invocation.to_token_stream(), self.patterns.len());
        Ok(self.leaf(invocation, Choice::Opaque(text), at))
    }

    /// Reads the definition in place of `pattern`, if that is the use of a named pattern.
    fn named_pattern(&mut self, pattern: &Pat, at: &Context<'a>) -> syn::Result<Option<PatternId>> {
        let (name, arguments) = match pattern {
            Pat::Ident(it) if is_bare(it) => (Some(&it.ident), None),
            Pat::TupleStruct(it) if it.qself.is_none() => (it.path.get_ident(), Some(&it.elems)),
            _ => (None, None),
        };
        let Some(name) = name else { return Ok(None) };
        let Some((set, index)) = named::look_up(name, &self.around.sets, at.frame.as_deref())?
        else {
            return Ok(None);
        };
        let (definition, extent) = (&set.definitions[index], Extent::of(pattern));
        let arguments = definition.arguments(arguments.into_iter().flatten(), extent)?;
        self.patterns.uses.push((name.clone(), definition.name.clone()));
        if self.patterns.len() > at.most_nodes {
            return Ok(Some(self.add(Form::Wild, extent, at)));
        }
        if let Some(fault) = &definition.fault {
            // Resolved as the use is, it equals the error at the definition.
            return Err(Extent::of(&compile_error(fault)).resolved_at(name.span()).error(fault));
        }
        let frame = Frame { set, index, arguments, outer: at.frame.clone() };
        let body = frame.body_at(Some(name.span()))?;
        let id = self.node(&body, &Context { frame: Some(Rc::new(frame)), ..at.clone() });
        if !at.is_fixed() {
            self.patterns.fixed.remove(&id);
        }
        self.patterns.written.insert(id, pattern.to_token_stream().to_string());
        self.patterns[id].extent = extent;
        Ok(Some(id))
    }

    /// Keeps the names that the arguments bind, so that no more errors follow.
    fn refused_use(&mut self, pattern: &Pat, error: Error, at: &Context<'a>) -> PatternId {
        let arguments = match pattern {
            Pat::TupleStruct(it) => it.elems.iter().map(|it| self.node(it, &at.field())).collect(),
            _ => Vec::new(),
        };
        let all = self.add(Form::All(arguments), Extent::of(pattern), at);
        self.patterns.errors.push(error);
        self.patterns.only_names(all)
    }

    /// Reads the argument in place of a parameter. `a @ p` asks for both.
    fn parameter(&mut self, pattern: &PatIdent, frame: &Frame<'a>, at: &Context<'a>) -> PatternId {
        let (name, extent) = (&pattern.ident, Extent::of(pattern));
        let Some(argument) = frame.argument(name) else {
            let defined = &frame.definition().name;
            let message =
                format!("`{name}` is not a parameter of `{defined}`; add it, or write `_`");
            return self.fault(extent.error(message));
        };
        if pattern.by_ref.is_some() || pattern.mutability.is_some() {
            return self.fault(extent.error("write `ref` and `mut` in the argument, not here"));
        }
        let is_copied = at.is_copied || frame.definition().repeats(name);
        let id =
            self.node(argument, &Context { frame: frame.outer.clone(), is_copied, ..at.clone() });
        self.patterns.fixed.insert(id);
        match pattern.subpat.as_ref().map(|(_, inner)| &**inner) {
            None | Some(Pat::Rest(_)) => id,
            Some(inner) => {
                let inner = self.node(inner, &at.same_position(None));
                self.both(id, inner, extent, at)
            }
        }
    }

    /// `argument @ inner`. Only an argument that tests needs an `all!`, which rustc cannot check.
    fn both(
        &mut self,
        argument: PatternId,
        inner: PatternId,
        extent: Extent,
        at: &Context<'a>,
    ) -> PatternId {
        let is_blank = |id: PatternId| {
            matches!(self.patterns[id].form, Form::Wild)
                && self.patterns[id].peels.len() == at.peels.len()
        };
        match self.patterns[argument].form {
            _ if is_blank(argument) => inner,
            Form::Bind(_, blank) if is_blank(blank) => {
                if let Form::Bind(_, within) = &mut self.patterns[argument].form {
                    *within = inner;
                }
                argument
            }
            _ => {
                let form = self.patterns.conjunction(vec![argument, inner]);
                self.add(form, extent, at)
            }
        }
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
    fn unit(&self, path: Path) -> Choice {
        // `Colour::R` is a variant, but a lone `N` or `Self::N` is as often a constant.
        let is_letter =
            path.last.len() == 1 && path.text.contains("::") && !path.text.starts_with("Self");
        let is_camel_case = path.last.starts_with(char::is_uppercase)
            && (path.last.contains(char::is_lowercase) || is_letter);
        if is_camel_case && self.around.linted.covers(&path.tokens) {
            Choice::Constructor { name: path.last, unit_path: Some(path.text) }
        } else {
            Choice::Opaque(path.text)
        }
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
    let text = if path.get_ident().is_some() {
        last.clone()
    } else {
        tokens.to_string().replace(" :: ", "::")
    };
    Path { tokens, text, last }
}

//! Reads syn's patterns into [`Patterns`].

use proc_macro2::{Ident, Literal, Span, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Error, Expr, Lit, LitByteStr, Macro, Pat, PatIdent, PatSlice, PatStruct, Path, QSelf, Token,
};

use super::pattern::{
    Binding, Capture, Fields, Form, Leaf, Name, Node, Patterns, Peel, Record, Vector,
};
use super::source::is_from_another_crate;
use super::tokens::{Extent, any_token, name_of};
use super::{literal, slice_ranges};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;

pub const DEEPEST_PATTERN: usize = 64;

pub struct Reader<'a> {
    pub patterns: &'a mut Patterns,
    /// Whether the code in the pattern's scope may use a variable of this name.
    pub is_used: &'a dyn Fn(&str) -> bool,
    /// Whether a variable of this name is in scope, so that no constant can be.
    pub is_variable: &'a dyn Fn(&Ident) -> bool,
    /// A faulty part is read as `_`, so that the rest of the match still compiles.
    pub errors: &'a mut Vec<Error>,
    /// Set on meeting something that only rustc can read.
    pub is_foreign: &'a mut bool,
}

/// Where a pattern stands.
#[derive(Clone, Default)]
struct Context {
    peels: Vec<Peel>,
    depth: usize,
}

impl Context {
    fn same_position(&self, peel: Option<Peel>) -> Self {
        let peels = self.peels.iter().copied().chain(peel).collect();
        Self { peels, depth: self.depth + 1 }
    }

    fn field(&self) -> Self {
        Self { peels: Vec::new(), depth: self.depth + 1 }
    }
}

impl Reader<'_> {
    pub fn read(&mut self, pattern: &Pat) -> PatternId {
        self.node(pattern, &Context::default())
    }

    fn node(&mut self, pattern: &Pat, at: &Context) -> PatternId {
        if at.depth > DEEPEST_PATTERN {
            let message = format!("deepmatch reads patterns at most {DEEPEST_PATTERN} deep");
            return self.fault(Extent::of(pattern).error(message));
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
                self.patterns.even_out_names(&mut sides, self.errors);
                let first = self.patterns[sides[0]].extent.first;
                let last = self.patterns[sides[sides.len() - 1]].extent.last;
                self.add(Form::Or(sides), Extent { first, last }, at)
            }
            Pat::Ident(it) => self.lone_name(it, at),
            Pat::Lit(it) => match &it.lit {
                Lit::ByteStr(bytes) => self.byte_string(bytes, at),
                other => self.leaf(pattern, literal::of_literal(other), at),
            },
            Pat::Range(it) => self.leaf(pattern, literal::of_range(it), at),
            Pat::Path(it) => self.leaf(pattern, unit(name(it.qself.as_ref(), &it.path)), at),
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
            _ => {
                *self.is_foreign = true;
                self.add(Form::Wild, Extent::of(pattern), at)
            }
        }
    }

    fn add(&mut self, form: Form, extent: Extent, at: &Context) -> PatternId {
        self.patterns.add(Node { form, peels: at.peels.clone(), extent })
    }

    fn fault(&mut self, error: Error) -> PatternId {
        let extent = Extent::at(error.span());
        self.errors.push(error);
        self.add(Form::Wild, extent, &Context::default())
    }

    fn leaf(&mut self, syntax: &impl ToTokens, choice: Choice, at: &Context) -> PatternId {
        let tokens = syntax.to_token_stream();
        let extent = Extent::of(&tokens);
        self.add(Form::Leaf(Leaf { tokens, choice }), extent, at)
    }

    /// Only name resolution knows whether a lone name binds. This goes by its case, and emits it in
    /// a form that rustc rejects if the guess was wrong: `x @ _` for a binding, `X::<>` for a path.
    fn lone_name(&mut self, pattern: &PatIdent, at: &Context) -> PatternId {
        let ident = &pattern.ident;
        let text = name_of(ident);
        let is_bare =
            pattern.by_ref.is_none() && pattern.mutability.is_none() && pattern.subpat.is_none();
        let is_path = match text.trim_start_matches('_').chars().next() {
            _ if is_capitalised(&text) => !(self.is_variable)(ident),
            Some(first) if !first.is_ascii() && !first.is_lowercase() => !(self.is_used)(&text),
            _ => false,
        };
        if is_bare && is_path {
            let tokens = quote_spanned!(ident.span()=> #ident::<>);
            let path = Name { tokens: tokens.clone(), last: text.clone(), text };
            return self.leaf(&tokens, unit(path), at);
        }
        let inner = match &pattern.subpat {
            Some((_, inner)) => self.node(inner, &at.same_position(None)),
            None => self.add(Form::Wild, Extent::at(ident.span()), at),
        };
        self.binding(pattern, inner, at)
    }

    fn binding(&mut self, pattern: &PatIdent, inner: PatternId, at: &Context) -> PatternId {
        let name = pattern.ident.clone();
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
        self.add(Form::Bind(Binding { name, capture, fault: None }, inner), extent, at)
    }

    /// A byte string overlaps slice patterns, so it is read as one.
    fn byte_string(&mut self, literal: &LitByteStr, at: &Context) -> PatternId {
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
        path: Option<Name>,
        brackets: Span,
        fields: Fields,
        at: &Context,
    ) -> PatternId {
        let first = path.as_ref().map_or(brackets, |path| Extent::of(&path.tokens).first);
        self.add(
            Form::Record(Record { path, brackets, fields }),
            Extent { first, last: brackets },
            at,
        )
    }

    fn numbered(&mut self, elements: &Punctuated<Pat, Token![,]>, at: &Context) -> Fields {
        let (mut front, mut back) = (Vec::new(), None);
        for element in elements {
            match element {
                Pat::Rest(_) if back.is_none() => back = Some(Vec::new()),
                _ => back.as_mut().unwrap_or(&mut front).push(self.node(element, &at.field())),
            }
        }
        Fields::Numbered { front, back }
    }

    fn named(&mut self, pattern: &PatStruct, at: &Context) -> PatternId {
        let mut fields = Vec::new();
        for field in &pattern.fields {
            *self.is_foreign |=
                field.attrs.iter().any(|attribute| attribute.path().is_ident("cfg"));
            let part = match (&*field.pat, field.colon_token) {
                (Pat::Ident(shorthand), None) => {
                    let inner =
                        self.add(Form::Wild, Extent::at(shorthand.ident.span()), &at.field());
                    self.binding(shorthand, inner, &at.field())
                }
                (other, _) => self.node(other, &at.field()),
            };
            fields.push((field.member.clone(), part));
        }
        let fields = Fields::Named { fields, has_rest: pattern.rest.is_some() };
        let path = name(pattern.qself.as_ref(), &pattern.path);
        self.record(Some(path), pattern.brace_token.span.join(), fields, at)
    }

    fn slice(&mut self, pattern: &PatSlice, at: &Context) -> PatternId {
        let brackets = pattern.bracket_token.span.join();
        let mut vector = Vector { brackets, front: Vec::new(), rest: None, back: Vec::new() };
        for element in &pattern.elems {
            let (binding, bound) = match element {
                Pat::Ident(it @ PatIdent { subpat: Some((_, inner)), .. }) => (Some(it), &**inner),
                other => (None, other),
            };
            match (bound, vector.rest) {
                (Pat::Rest(dots), None) => {
                    let rest = self.add(Form::Wild, Extent::of(dots), &at.field());
                    vector.rest =
                        Some(binding.map_or(rest, |it| self.binding(it, rest, &at.field())));
                }
                (_, None) => vector.front.push(self.node(element, &at.field())),
                (_, Some(_)) => vector.back.push(self.node(element, &at.field())),
            }
        }
        self.add(Form::Vector(vector), Extent::at(brackets), at)
    }

    fn invocation(&mut self, invocation: &Macro, at: &Context) -> syn::Result<PatternId> {
        let extent = Extent::of(invocation);
        match &*name(None, &invocation.path).last {
            "deref" => {
                let inner = body(invocation, last_pattern)?;
                let id = self.node(&inner, &at.same_position(Some(Peel::Pointer(extent.first))));
                self.patterns[id].extent = extent;
                Ok(id)
            }
            "not" => {
                let inner = body(invocation, last_pattern)?;
                let inner = self.node(&inner, &at.same_position(None));
                let negation = self.add(Form::Not(inner), extent, at);
                Ok(self.patterns.refuse_bindings_in(negation, self.errors))
            }
            "view" if !at.peels.is_empty() => Err(extent.error(
                "`view!` is given the field as it is; remove the `&` or `deref!` around it",
            )),
            "view" => {
                let (function, result) = body(invocation, view)?;
                let result = self.node(&result, &at.field());
                Ok(self.add(Form::View(Box::new(function), result), extent, at))
            }
            _ => {
                let may_bind = |token: &TokenTree| match token {
                    TokenTree::Ident(ident) => {
                        may_be_variable(ident) && (self.is_used)(&name_of(ident))
                    }
                    _ => false,
                };
                *self.is_foreign |= any_token(invocation.tokens.clone(), &may_bind);
                Ok(self.leaf(
                    invocation,
                    Choice::Opaque(invocation.to_token_stream().to_string()),
                    at,
                ))
            }
        }
    }
}

pub fn is_capitalised(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

fn may_be_variable(ident: &Ident) -> bool {
    syn::parse2::<Ident>(ident.to_token_stream()).is_ok()
        && !name_of(ident).starts_with(char::is_uppercase)
}

fn body<T>(invocation: &Macro, parser: fn(ParseStream<'_>) -> syn::Result<T>) -> syn::Result<T> {
    // Only the first try places an error about missing tokens inside the invocation.
    let retry =
        |error: Error| slice_ranges::parse(parser, invocation.tokens.clone()).map_err(|_| error);
    invocation.parse_body_with(parser).or_else(retry)
}

fn last_pattern(input: ParseStream<'_>) -> syn::Result<Pat> {
    if input.is_empty() {
        return Err(input.error("expected a pattern"));
    }
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    input.parse::<Option<Token![,]>>()?;
    Ok(pattern)
}

fn view(input: ParseStream<'_>) -> syn::Result<(Expr, Pat)> {
    let usage = |error: Error| Error::new(error.span(), "expected `view!(function => pattern)`");
    let function = input.parse().map_err(usage)?;
    input.parse::<Token![=>]>().map_err(usage)?;
    Ok((function, last_pattern(input)?))
}

fn name(qself: Option<&QSelf>, path: &Path) -> Name {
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
    Name { tokens, text, last }
}

/// A name in camel case is taken for a variant, and any other for a constant that may overlap
/// anything. A lint verifies that, so where no lint can speak every name is a constant.
fn unit(path: Name) -> Choice {
    let is_camel_case =
        path.last.starts_with(char::is_uppercase) && path.last.contains(char::is_lowercase);
    if is_camel_case && !is_from_another_crate(Extent::of(&path.tokens).last) {
        Choice::Constructor { name: path.last, unit_path: Some(path.text) }
    } else {
        Choice::Opaque(path.text)
    }
}

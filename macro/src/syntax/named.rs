//! Named patterns. The reader replaces each use by its definition.
//!
//! ```text
//! Sum(a, b) = Add(a, b) | Add(b, a);        Sum(x, Zero)  reads as  Add(x, Zero) | Add(Zero, x)
//! ```

use std::rc::Rc;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens as _;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Error, Expr, LitStr, Pat, PatIdent, Token, braced, parenthesized,
    parse_quote_spanned, token,
};

use super::editor;
use super::slice_ranges;
use super::tokens::{
    Extent, any_token, generated_at, grouped, is_capitalised, is_sign, mentions, name_of, respanned,
};

pub struct Set {
    pub name: Ident,
    pub definitions: Vec<Definition>,
}

pub struct Definition {
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub body: TokenStream,
    /// What is wrong with it. Each use repeats the very error, so that rustc shows it once.
    pub fault: Option<Error>,
}

impl Parse for Set {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (name, inside);
        name = input.parse()?;
        braced!(inside in input);
        let definitions = Punctuated::<Definition, Token![;]>::parse_terminated(&inside)?;
        Ok(Self { name, definitions: definitions.into_iter().collect() })
    }
}

impl Parse for Definition {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        input.call(Attribute::parse_outer)?;
        let (name, mut parameters) = (input.parse()?, Vec::new());
        if input.peek(token::Paren) {
            let inside;
            parenthesized!(inside in input);
            parameters.extend(Punctuated::<Ident, Token![,]>::parse_terminated(&inside)?);
        }
        input.parse::<Token![=]>()?;
        if input.parse::<Option<Token![!]>>()?.is_some() {
            let (first, last, message): (Ident, Ident, LitStr) =
                (input.parse()?, input.parse()?, input.parse()?);
            let fault = Extent { first: first.span(), last: last.span() }.error(message.value());
            return Ok(Self { name, parameters, body: TokenStream::new(), fault: Some(fault) });
        }
        let mut body = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![;]) {
            body.extend([input.parse::<TokenTree>()?]);
        }
        if body.is_empty() {
            return Err(input.error("expected a pattern"));
        }
        Ok(Self { name, parameters, body, fault: None })
    }
}

impl Definition {
    pub fn repeats(&self, parameter: &Ident) -> bool {
        let mut is_seen = false;
        any_token(self.body.clone(), &mut |token| {
            matches!(token, TokenTree::Ident(name) if name == parameter)
                && std::mem::replace(&mut is_seen, true)
        })
    }

    /// One for each parameter. A `..` stands for as many `_` as it takes.
    pub fn arguments<'a>(
        &self,
        written: impl Iterator<Item = &'a Pat>,
        extent: Extent,
    ) -> syn::Result<Vec<Pat>> {
        let (mut arguments, wanted): (Vec<Pat>, _) =
            (written.cloned().collect(), self.parameters.len());
        if let Some(dots) = arguments.iter().position(|it| matches!(it, Pat::Rest(_))) {
            let missing = (wanted + 1).saturating_sub(arguments.len());
            let wild: Pat = parse_quote_spanned!(extent.first=> _);
            arguments.splice(dots..=dots, std::iter::repeat_n(wild, missing));
        }
        if arguments.len() == wanted {
            return Ok(arguments);
        }
        let parameters: Vec<String> = self.parameters.iter().map(ToString::to_string).collect();
        let (name, given) = (&self.name, arguments.len());
        Err(extent.error(match wanted {
            0 => format!("the named pattern `{name}` takes no arguments, but is given {given}"),
            _ => format!(
                "the named pattern `{name}({})` takes {wanted} argument{}, but is given {given}",
                parameters.join(", "),
                if wanted == 1 { "" } else { "s" }
            ),
        }))
    }
}

/// A use whose definition is being read.
pub struct Frame<'a> {
    pub set: &'a Set,
    /// The definition's place in its set.
    pub index: usize,
    pub arguments: Vec<Pat>,
    /// The frame in which the arguments were written.
    pub outer: Option<Rc<Frame<'a>>>,
}

/// The definition that `name` stands for, in the user's code or inside `frame`.
pub fn look_up<'a>(
    name: &Ident,
    sets: &'a [Set],
    frame: Option<&Frame<'a>>,
) -> syn::Result<Option<(&'a Set, usize)>> {
    let sets = frame.map_or(sets, |frame| std::slice::from_ref(frame.set));
    let in_set =
        |set: &'a Set| Some((set, set.definitions.iter().position(|it| it.name == *name)?));
    let mut found = sets.iter().filter_map(in_set);
    let message = match (found.next(), found.next(), frame) {
        (Some((first, _)), Some((second, _)), _) => format!(
            "`{name}` is defined in both `{}` and `{}`; rename one, or use only one of the sets",
            first.name, second.name
        ),
        (Some((_, index)), _, Some(frame)) if index == frame.index => format!(
            "`{name}` is defined by itself; if a variant is meant, write its path, as in \
             `Enum::{name}`"
        ),
        (Some((set, index)), _, Some(frame)) if index > frame.index => format!(
            "`{}` uses `{name}`, which is defined after it; a definition may use only earlier \
             ones, so that there is no cycle",
            set.definitions[frame.index].name
        ),
        (only, ..) => return Ok(only),
    };
    Err(Error::new(name.span(), message))
}

impl<'a> Frame<'a> {
    pub fn definition(&self) -> &'a Definition {
        &self.set.definitions[self.index]
    }

    /// The definition as if it were written at `span`: its names resolve there, and its errors
    /// point there.
    pub fn body_at(&self, span: Option<Span>) -> syn::Result<Pat> {
        let mut body = self.definition().body.clone();
        if let Some(span) = span {
            body = respanned(body, editor::of_definition(span));
        }
        slice_ranges::parse(Pat::parse_multi_with_leading_vert, body)
    }

    pub fn argument(&self, name: &Ident) -> Option<&Pat> {
        self.arguments.get(self.definition().parameters.iter().position(|it| it == name)?)
    }

    /// The function of a view or a `take!`, with the arguments in place of the parameters.
    pub fn function(&self, mut function: Expr) -> syn::Result<Expr> {
        Longhand(&self.definition().parameters).visit_expr_mut(&mut function);
        let (tokens, mut own) = (function.to_token_stream(), Variables::of(&function).bound);
        let mut arguments = TokenStream::new();
        for parameter in &self.definition().parameters {
            let name = name_of(parameter);
            let slip = if own.contains(parameter) {
                "is a variable of this function too; rename one"
            } else if any_token(tokens.clone(), &mut |token| is_format_of(token, &name)) {
                "cannot stand inside a format string; pass it after the string"
            } else {
                arguments
                    .extend(self.written(parameter).filter(|_| mentions(tokens.clone(), &name)));
                continue;
            };
            return Err(Extent::of(&tokens).error(format!("the parameter `{name}` {slip}")));
        }
        own.retain(|name| mentions(arguments.clone(), &name_of(name)));
        syn::parse2(self.substitute(tokens, &own))
    }

    /// The argument for `parameter`, in the words of the outermost use.
    fn written(&self, parameter: &Ident) -> Option<TokenStream> {
        let written = self.argument(parameter)?.to_token_stream();
        Some(match &self.outer {
            Some(outer) => outer.substitute(written, &[]),
            None => written,
        })
    }

    /// The variables in `own` are hidden from the arguments, which have others of those names.
    fn substitute(&self, tokens: TokenStream, own: &[Ident]) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let has = |index: Option<usize>, sign: char| {
            index.and_then(|it| tokens.get(it)).is_some_and(|token| is_sign(token, sign))
        };
        let is_variable = |at: usize| {
            let [before, earlier] = [1, 2].map(|back| at.checked_sub(back));
            let is_member =
                (has(before, '.') && !has(earlier, '.')) || (has(before, ':') && has(earlier, ':'));
            !is_member && !has(Some(at + 1), ':')
        };
        let is_own = |token: &TokenTree| match token {
            TokenTree::Ident(name) => own.contains(name),
            _ => own.iter().any(|name| is_format_of(token, &name_of(name))),
        };
        let replace = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => {
                grouped(group.delimiter(), self.substitute(group.stream(), own), group.span())
            }
            _ if is_own(token) => {
                let mut hidden = token.clone();
                hidden.set_span(generated_at(token.span()));
                hidden
            }
            TokenTree::Ident(name) if is_variable(at) => match self.written(name) {
                Some(it) => grouped(Delimiter::Parenthesis, it, generated_at(name.span())),
                None => token.clone(),
            },
            _ => token.clone(),
        };
        tokens.iter().enumerate().map(replace).collect()
    }
}

fn is_format_of(token: &TokenTree, name: &str) -> bool {
    let TokenTree::Literal(literal) = token else { return false };
    let text = literal.to_string().replace("{{", "");
    ["}", ":"].iter().any(|end| text.contains(&format!("{{{name}{end}")))
}

/// Writes `Point { x }` as `Point { x: x }`, if `x` is a parameter that an argument is to replace.
struct Longhand<'a>(&'a [Ident]);

impl VisitMut for Longhand<'_> {
    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        if matches!(&field.member, syn::Member::Named(name) if self.0.contains(name)) {
            field.colon_token.get_or_insert_default();
        }
        visit_mut::visit_field_value_mut(self, field);
    }
}

/// The lone names that a closure reads from outside, less the functions that it calls.
pub fn free_variables(function: &Expr) -> Vec<Ident> {
    let Variables { bound, mut used } = Variables::of(function);
    used.retain(|name| !bound.contains(name) && matches!(function, Expr::Closure(_)));
    used
}

#[derive(Default)]
struct Variables {
    bound: Vec<Ident>,
    used: Vec<Ident>,
}

impl Variables {
    fn of(expr: &Expr) -> Self {
        let mut variables = Self::default();
        variables.visit_expr_mut(&mut expr.clone());
        variables
    }
}

impl VisitMut for Variables {
    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.bound.extend(Some(pattern.ident.clone()).filter(|it| !is_capitalised(&name_of(it))));
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_expr_path_mut(&mut self, path: &mut syn::ExprPath) {
        self.used.extend(path.path.get_ident().cloned());
    }

    fn visit_expr_call_mut(&mut self, call: &mut syn::ExprCall) {
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
    }
}

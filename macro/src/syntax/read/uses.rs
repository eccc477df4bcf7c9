//! Reads a definition in place of each use of a named pattern, and an argument in place of each
//! parameter.

use std::rc::Rc;

use quote::ToTokens as _;
use syn::{Error, Pat, PatIdent};

use super::{Context, Reader, is_bare};
use crate::compile::table::PatternId;
use crate::syntax::named::{self, Frame};
use crate::syntax::pattern::Form;
use crate::syntax::tokens::{Extent, compile_error};

impl<'a> Reader<'a> {
    /// Reads the definition in place of `pattern`, if that is the use of a named pattern.
    pub(super) fn named_pattern(
        &mut self,
        pattern: &Pat,
        at: &Context<'a>,
    ) -> syn::Result<Option<PatternId>> {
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
    pub(super) fn refused_use(
        &mut self,
        pattern: &Pat,
        error: Error,
        at: &Context<'a>,
    ) -> PatternId {
        let arguments = match pattern {
            Pat::TupleStruct(it) => it.elems.iter().map(|it| self.node(it, &at.field())).collect(),
            _ => Vec::new(),
        };
        let all = self.add(Form::All(arguments), Extent::of(pattern), at);
        self.patterns.errors.push(error);
        self.patterns.only_names(all)
    }

    /// Reads the argument in place of a parameter. `a @ p` asks for both.
    pub(super) fn parameter(
        &mut self,
        pattern: &PatIdent,
        frame: &Frame<'a>,
        at: &Context<'a>,
    ) -> PatternId {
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
}

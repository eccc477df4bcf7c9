//! The values of the chosen rule's bindings.
//!
//! Choosing the rule left a `&` to each bound field. That serves a binding that is a `&` or a copy.
//! Any other needs a second *walk* from the matched value, which moves it or borrows it mutably.
//! Only the types tell which is needed, so both are emitted, and a `Gate` turns one of them off.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};

use super::Emitter;
use super::access::{Access, Start};
use super::constructor::Hole;
use crate::compile::and_or::{ROOT, Step};
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Binding, Capture, Form, Node, Peel};
use crate::syntax::scope::Holds;
use crate::syntax::tokens::located;

/// What a rule binds, as an expression that fits its skeleton.
pub struct Values {
    /// Variables that own what was taken apart and not bound, until the rule's body ends.
    pub owners: TokenStream,
    pub value: TokenStream,
}

/// What a walk has in hand at a position.
#[derive(Clone)]
enum Handle {
    /// Nothing. Bindings come from the slots.
    Seen,
    /// The matched value, not touched yet.
    Subject(Option<Start>),
    Variable(Ident),
}

pub type Filter<'a> = &'a dyn Fn(&Binding) -> bool;

impl Emitter<'_> {
    /// A binding that `is_wanted` refuses gets a `()`.
    pub(super) fn values(&self, pattern: PatternId, is_wanted: Filter<'_>) -> Values {
        let (runtime, gate) = (self.names.runtime, self.names.word("gate"));
        let mut walk = Walk::new(self, is_wanted);
        let copying = walk.start_to_copy(pattern);
        let mut types = Vec::new();
        walk.types_to_take(pattern, self.start_to_take().is_some(), &mut types);
        let value = match types.split_first() {
            None => walk.whole(pattern, copying, false, &quote!(#runtime::Live)),
            Some((first, others)) => {
                let copied = walk.whole(pattern, copying, false, &quote!(#gate.copying()));
                let taken =
                    walk.whole(pattern, self.start_to_take(), true, &quote!(#gate.taking()));
                quote!({
                    let #gate = #runtime::Gate::new(#first #(.with(#others))*, 0);
                    if #gate.copies() #copied else #taken
                })
            }
        };
        Values { owners: walk.owners, value }
    }

    /// The `Field` of a binding that has one, as that binding sees it.
    pub(super) fn field_of(
        &self,
        id: PatternId,
        binding: &Binding,
        in_guard: bool,
    ) -> Option<TokenStream> {
        let field = self.modes.field(id)?;
        let is_rest =
            matches!(self.lowered.step(self.lowered[id].position), Some(Step::Rest { .. }));
        let has_peels = !self.patterns[id].peels.is_empty();
        Some(match binding.capture {
            Capture::MutValue(_) if has_peels => quote!(#field.by_value()),
            Capture::Plain | Capture::MutValue(_) if is_rest && in_guard => {
                quote!(#field.rest_in_guard())
            }
            Capture::Plain | Capture::MutValue(_) if is_rest => quote!(#field.rest()),
            _ => field.to_token_stream(),
        })
    }

    /// A `&` to what the binding stands for, given one to the field at its position.
    pub(super) fn past_peels(&self, id: PatternId, seen: TokenStream) -> TokenStream {
        match self.modes.field(id) {
            Some(field) if !self.patterns[id].peels.is_empty() => quote!(#field.ty().view(&*#seen)),
            _ => seen,
        }
    }
}

struct Walk<'a> {
    emitter: &'a Emitter<'a>,
    is_wanted: Filter<'a>,
    owners: TokenStream,
    variables: usize,
    /// Whether this is the branch for bindings that cannot be copied.
    is_taking: bool,
    /// Bindings from the slots, made before anything is moved. `None` if nothing will be.
    early: Option<TokenStream>,
}

impl<'a> Walk<'a> {
    fn new(emitter: &'a Emitter<'a>, is_wanted: Filter<'a>) -> Self {
        Self {
            emitter,
            is_wanted,
            owners: TokenStream::new(),
            variables: 0,
            is_taking: false,
            early: None,
        }
    }

    fn node(&self, id: PatternId) -> &'a Node {
        &self.emitter.patterns[id]
    }

    /// The bindings in `id` that a handle on its position can reach.
    fn reached(&self, id: PatternId) -> Vec<(PatternId, &'a Binding)> {
        match &self.node(id).form {
            Form::Bind(binding, inner) if self.is_copy_around_borrow(binding, *inner) => {
                self.reached(*inner)
            }
            Form::Bind(binding, inner) if self.needs_handle(id, binding) => {
                let inside =
                    if self.lends_inward(id, binding) { self.reached(*inner) } else { Vec::new() };
                std::iter::once((id, binding)).chain(inside).collect()
            }
            Form::Bind(..) | Form::View(..) | Form::Not(_) => Vec::new(),
            _ => self.node(id).parts().into_iter().flat_map(|part| self.reached(part)).collect(),
        }
    }

    fn needs_handle(&self, id: PatternId, binding: &Binding) -> bool {
        (self.is_wanted)(binding) && binding.fault.is_none() && !self.emitter.modes.is_only_seen(id)
    }

    /// In `x @ Some(ref y)`, `x` can only be a copy, and the handle is for `y`.
    fn is_copy_around_borrow(&self, binding: &Binding, inner: PatternId) -> bool {
        let mut inside = self.emitter.patterns.bindings(inner);
        !binding.capture.is_by_reference() && inside.any(|(_, it)| it.capture.is_by_reference())
    }

    /// Whether the names inside `ref x @ …` are reached from `x`. Those inside any other can only be copies.
    fn lends_inward(&self, id: PatternId, binding: &Binding) -> bool {
        matches!(binding.capture, Capture::Ref) && !self.is_whole_subject(id)
    }

    fn is_whole_subject(&self, id: PatternId) -> bool {
        self.emitter.lowered[id].position == ROOT && self.node(id).peels.is_empty()
    }

    /// Where to start if every binding by value can be copied.
    fn start_to_copy(&self, pattern: PatternId) -> Option<Start> {
        let (emitter, reached) = (self.emitter, self.reached(pattern));
        let captures =
            || reached.iter().filter(|it| !self.is_whole_subject(it.0)).map(|it| it.1.capture);
        let passes_unique =
            |node: &Node| node.peels.iter().any(|peel| matches!(peel, Peel::Unique(_)));
        if captures().any(|capture| matches!(capture, Capture::RefMut)) {
            // What a `&mut` inside the value points to outlives the value, and needs no `mut` on it.
            let takes = emitter.patterns.any(pattern, &passes_unique)
                && !emitter.site.subject.is_projected()
                && emitter.start_to_take() == Some(Start::Take);
            return Some(if takes { Start::Take } else { Start::BorrowUniquely });
        }
        let may_change =
            matches!(emitter.access, Access::Place(holds, _) if holds != Holds::Shared);
        (may_change && captures().any(Capture::is_by_reference)).then_some(Start::Borrow)
    }

    /// Collects the types of the bindings that would be taken if they could not be copied.
    fn types_to_take(&self, id: PatternId, can_take: bool, types: &mut Vec<TokenStream>) {
        for (id, binding) in self.reached(id).into_iter().filter(|_| can_take) {
            if !binding.capture.is_by_reference() && !self.is_whole_subject(id) {
                types.extend(
                    self.emitter.field_of(id, binding, false).map(|field| quote!(#field.binding())),
                );
            }
        }
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.node(id).form {
                Form::View(_, result) => self.types_to_take(result, true, types),
                _ => pending.extend(self.node(id).parts()),
            }
        }
    }

    /// A block that yields the values, in the branch of the gate that gives out `token`.
    fn whole(
        &mut self,
        pattern: PatternId,
        start: Option<Start>,
        is_taking: bool,
        token: &TokenStream,
    ) -> TokenStream {
        let is_view = |node: &Node| matches!(node.form, Form::View(..));
        let touches = start.is_some()
            || self.reached(pattern).iter().any(|it| self.is_whole_subject(it.0))
            || self.emitter.patterns.any(pattern, &is_view);
        (self.is_taking, self.early) = (is_taking, touches.then(TokenStream::new));
        let group = self.group(pattern, Handle::Subject(start));
        let (early, name) = (self.early.take(), self.emitter.names.word("token"));
        let has_field = |(id, _): (PatternId, &Binding)| self.emitter.modes.field(id).is_some();
        let token = self
            .emitter
            .patterns
            .bindings(pattern)
            .any(has_field)
            .then(|| quote!(let #name = #token;));
        quote!({ #token #early #group })
    }

    fn group(&mut self, id: PatternId, handle: Handle) -> TokenStream {
        let (mut steps, mut items) = (TokenStream::new(), Vec::new());
        self.visit(id, handle, &mut steps, &mut items);
        quote!(#steps (#(#items,)*))
    }

    fn visit(
        &mut self,
        id: PatternId,
        handle: Handle,
        steps: &mut TokenStream,
        items: &mut Vec<TokenStream>,
    ) {
        if !self.emitter.patterns.binds(id) {
            return;
        }
        let handle = if self.reached(id).is_empty() { Handle::Seen } else { handle };
        match &self.node(id).form {
            Form::Bind(binding, inner) if self.is_copy_around_borrow(binding, *inner) => {
                items.push(self.bind(id, binding, Handle::Seen, steps));
                self.visit(*inner, handle, steps, items);
            }
            Form::Bind(binding, inner) => {
                let is_walked = !matches!(handle, Handle::Seen | Handle::Subject(None));
                let mut value = self.bind(id, binding, handle, steps);
                let mut inside = Handle::Seen;
                if is_walked && self.lends_inward(id, binding) {
                    let name = self.part_name(*inner);
                    steps.extend(quote!(let #name = #value;));
                    (value, inside) = (name.to_token_stream(), Handle::Variable(name));
                }
                items.push(value);
                self.visit(*inner, inside, steps, items);
            }
            Form::Or(sides) => {
                let mut side = |&side: &PatternId| {
                    let group = self.group(side, handle.clone());
                    quote!({ #group })
                };
                let sides = sides.iter().map(&mut side).collect();
                items.push(self.emitter.chosen_side(id, sides));
            }
            Form::View(_, result) => {
                let handle = self.result_handle(*result, steps);
                self.visit(*result, handle, steps, items);
            }
            Form::Record(_) | Form::Vector(_) | Form::Not(_) | Form::Wild | Form::Leaf(_) => {
                let opened = self
                    .variable_of(handle, steps)
                    .map(|handle| self.take_apart(id, &handle, steps));
                for part in self.node(id).parts() {
                    let handle =
                        opened.map_or(Handle::Seen, |()| Handle::Variable(self.part_name(part)));
                    self.visit(part, handle, steps, items);
                }
            }
        }
    }

    fn part_name(&self, part: PatternId) -> Ident {
        self.emitter.names.local("h", part)
    }

    fn fresh(&mut self, stem: &str) -> Ident {
        self.variables += 1;
        self.emitter.names.local(stem, self.variables)
    }

    /// A variable that lasts to the end of the rule's body.
    fn owner(&mut self) -> Ident {
        let name = self.fresh("owner");
        self.owners.extend(quote!(let #name;));
        name
    }

    /// An `Option` in which an owned handle can wait while something borrows from it.
    fn keeper(&mut self) -> Ident {
        let (name, runtime) = (self.fresh("keeper"), self.emitter.names.runtime);
        self.owners.extend(quote!(let mut #name = #runtime::None;));
        name
    }

    fn variable_of(&mut self, handle: Handle, steps: &mut TokenStream) -> Option<Ident> {
        match handle {
            Handle::Seen | Handle::Subject(None) => None,
            Handle::Variable(name) => Some(name),
            Handle::Subject(Some(start)) => {
                let (name, emitter) = (self.fresh("start"), self.emitter);
                let value = emitter.first_handle(start, || self.owner());
                steps.extend(quote!(let #name = #value;));
                Some(name)
            }
        }
    }

    fn result_handle(&mut self, result: PatternId, steps: &mut TokenStream) -> Handle {
        let memo = self.emitter.names.local("memo", self.emitter.lowered[result].position);
        let reached = self.reached(result);
        let value = if self.is_taking && reached.iter().any(|it| !it.1.capture.is_by_reference()) {
            quote!(#memo.take())
        } else if reached.iter().any(|it| matches!(it.1.capture, Capture::RefMut)) {
            quote!(#memo.get_mut())
        } else {
            return Handle::Seen;
        };
        let name = self.part_name(result);
        steps.extend(quote!(let #name = #value;));
        Handle::Variable(name)
    }

    /// Carries `handle` past its pointers to the type `ty`. Leaves the way there in a variable.
    fn open(
        &mut self,
        id: PatternId,
        handle: &Ident,
        ty: &TokenStream,
        steps: &mut TokenStream,
    ) -> TokenStream {
        let (runtime, keeper, way) =
            (self.emitter.names.runtime, self.keeper(), self.emitter.names.local("way", id));
        steps.extend(quote!(let #way = (&&&&#runtime::Probe::new(&#handle, #ty)).way();));
        self.emitter.at(id, quote!(#way.open(#handle, &mut #keeper)))
    }

    /// Gives a handle to each part of a record or vector that needs one.
    fn take_apart(&mut self, id: PatternId, handle: &Ident, steps: &mut TokenStream) {
        let (emitter, names, runtime) =
            (self.emitter, self.emitter.names, self.emitter.names.runtime);
        let ty = names.local("t", emitter.lowered.shape_of(id));
        let (opened, owner) = (self.open(id, handle, &ty.to_token_stream(), steps), self.owner());
        let is_needed = |part: PatternId| !self.reached(part).is_empty();
        let hole = |part: PatternId| {
            if is_needed(part) { Hole::Taken(self.part_name(part)) } else { Hole::Ignored }
        };
        let (pattern, way) = (emitter.one_level(id, &hole), names.local("way", id));
        let allow = quote!(#[allow(clippy::unneeded_wildcard_pattern)]);
        let Form::Vector(vector) = &self.node(id).form else {
            return steps.extend(
                quote!(#owner = #opened; #allow let #pattern = #owner else { #way.surprise() };),
            );
        };
        let (front, count) = (vector.front.len(), vector.front.len() + vector.back.len());
        let rest = vector
            .rest
            .filter(|&rest| is_needed(rest))
            .map(|rest| self.part_name(rest))
            .into_iter();
        steps.extend(quote! {
            #owner = #runtime::spread::<#count, _>(#opened, #front);
            let #pattern = #owner.0 else { #way.surprise() };
            #(let #rest = #owner.1.or(#rest);)*
        });
    }

    fn bind(
        &mut self,
        id: PatternId,
        binding: &Binding,
        handle: Handle,
        steps: &mut TokenStream,
    ) -> TokenStream {
        let emitter = self.emitter;
        if !(self.is_wanted)(binding) {
            return quote!(());
        }
        if let Some(error) = &binding.fault {
            return super::report::unqualified(error);
        }
        if matches!(handle, Handle::Subject(_)) && self.is_whole_subject(id) {
            return match binding.capture {
                Capture::Plain | Capture::MutValue(_) => emitter.whole_value(|| self.owner()),
                Capture::Ref | Capture::RefMut => emitter.whole_borrow(binding.capture),
            };
        }
        match (self.variable_of(handle, steps), emitter.modes.field(id)) {
            (Some(handle), Some(field)) if !self.node(id).peels.is_empty() => {
                let opened = self.open(id, &handle, &quote!(#field.ty()), steps);
                self.convert(id, binding, opened)
            }
            (Some(handle), _) => self.convert(id, binding, handle.into_token_stream()),
            (None, _) => self.bind_from_slot(id, binding),
        }
    }

    fn bind_from_slot(&mut self, id: PatternId, binding: &Binding) -> TokenStream {
        let (emitter, names, runtime) =
            (self.emitter, self.emitter.names, self.emitter.names.runtime);
        let slot = names.local("s", emitter.lowered[id].position);
        if self.early.is_none() {
            return self.convert(id, binding, emitter.past_peels(id, names.filled(&slot)));
        }
        // The slot is empty if the binding is in an alternative that was not taken.
        let (seen, name) = (names.word("seen"), self.fresh("early"));
        let value = self.convert(id, binding, emitter.past_peels(id, seen.to_token_stream()));
        self.early.get_or_insert_default().extend(quote! {
            let #name = match #slot { #runtime::Some(#seen) => #runtime::Some(#value), #runtime::None => #runtime::None };
        });
        names.filled(&name)
    }

    fn convert(&mut self, id: PatternId, binding: &Binding, handle: TokenStream) -> TokenStream {
        let Some(field) = self.emitter.field_of(id, binding, false) else { return handle };
        let token =
            located(self.emitter.names.word("token").into_token_stream(), binding.name.span());
        let handle = located(handle, binding.name.span());
        let call = match binding.capture {
            Capture::Plain | Capture::MutValue(_) => quote!(#field.bind(#token, #handle)),
            Capture::Ref => {
                let keeper = self.keeper();
                quote!(#field.bind_ref(#handle, &mut #keeper))
            }
            Capture::RefMut => {
                let keeper = self.keeper();
                quote!(#field.bind_mut(#handle, &mut #keeper))
            }
        };
        located(call, binding.name.span())
    }
}

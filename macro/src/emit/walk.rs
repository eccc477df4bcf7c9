//! The way from the matched value to the bindings of one rule, moving or borrowing at each step.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};

use super::Emitter;
use super::access::Start;
use super::constructor::Hole;
use super::reach::Reach;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Binding, Capture, Form, Node};
use crate::syntax::tokens::located;

/// What a walk has in hand at a position.
#[derive(Clone)]
enum Handle {
    /// Nothing. Bindings come from the slots.
    Seen,
    /// The matched value, not touched yet.
    Subject(Option<Start>),
    /// A `&`. Deref coercion can carry it on, and keeps the lifetime of each reference that it
    /// passes.
    Shared(Ident),
    /// A value or a reference, as only the types tell.
    Any(Ident),
}

pub struct Walk<'a> {
    emitter: &'a Emitter<'a>,
    reach: Reach<'a>,
    /// The declarations of the variables that must last through the rule's body.
    pub owners: TokenStream,
    variables: usize,
    /// Whether this is the branch for bindings that cannot be copied.
    is_taking: bool,
    /// Bindings from the slots, made before anything is moved. `None` if nothing will be.
    early: Option<TokenStream>,
}

impl<'a> Walk<'a> {
    pub fn new(reach: Reach<'a>) -> Self {
        let (emitter, owners) = (reach.emitter, TokenStream::new());
        Self { emitter, reach, owners, variables: 0, is_taking: false, early: None }
    }

    /// A block that yields the values, in the branch of the gate that gives out `token`.
    pub fn whole(
        &mut self,
        pattern: PatternId,
        start: Option<Start>,
        is_taking: bool,
        token: &TokenStream,
    ) -> TokenStream {
        let is_view = |node: &Node| matches!(node.form, Form::View(..));
        let touches = start.is_some()
            || self.reach.reached(pattern).iter().any(|it| self.reach.is_whole_subject(it.0))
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
        if token.is_none() && !touches && !group.is_empty() {
            group
        } else {
            quote!({ #token #early #group })
        }
    }

    fn group(&mut self, id: PatternId, handle: Handle) -> TokenStream {
        let (mut steps, mut items) = (TokenStream::new(), Vec::new());
        self.visit(id, handle, &mut steps, &mut items);
        if items.is_empty() { steps } else { quote!(#steps (#(#items,)*)) }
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
        let handle = if self.reach.reached(id).is_empty() { Handle::Seen } else { handle };
        match &self.reach.node(id).form {
            Form::Bind(binding, inner) if self.reach.is_copy_around_borrow(binding, *inner) => {
                items.push(self.bind(id, binding, Handle::Seen, steps));
                self.visit(*inner, handle, steps, items);
            }
            Form::Bind(binding, inner) => {
                let is_walked = !matches!(handle, Handle::Seen | Handle::Subject(None));
                let mut value = self.bind(id, binding, handle, steps);
                let mut inside = Handle::Seen;
                if is_walked && self.reach.lends_inward(id, binding) {
                    let name = self.part_name(*inner);
                    steps.extend(quote!(let #name = #value;));
                    (value, inside) = (name.to_token_stream(), Handle::Shared(name));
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
                let handle = self.in_hand(handle, steps);
                match &handle {
                    Handle::Shared(name) => self.look_inside(id, name, steps),
                    Handle::Any(name) => self.take_apart(id, name, steps),
                    Handle::Seen | Handle::Subject(_) => {}
                }
                for part in self.reach.node(id).parts() {
                    let handle = match handle {
                        Handle::Shared(_) => Handle::Shared(self.part_name(part)),
                        Handle::Any(_) => Handle::Any(self.part_name(part)),
                        Handle::Seen | Handle::Subject(_) => Handle::Seen,
                    };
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

    /// Starts the walk, if `handle` is still the untouched subject.
    fn in_hand(&mut self, handle: Handle, steps: &mut TokenStream) -> Handle {
        let Handle::Subject(Some(start)) = handle else { return handle };
        let (name, emitter) = (self.fresh("start"), self.emitter);
        let value = emitter.first_handle(start, || self.owner());
        steps.extend(quote!(let #name = #value;));
        if start == Start::Borrow { Handle::Shared(name) } else { Handle::Any(name) }
    }

    fn result_handle(&mut self, result: PatternId, steps: &mut TokenStream) -> Handle {
        let memo = self.emitter.names.local("memo", self.emitter.lowered[result].position);
        let reached = self.reach.reached(result);
        let value = if self.is_taking && reached.iter().any(|it| !it.1.capture.is_by_reference()) {
            quote!(#memo.take())
        } else if reached.iter().any(|it| matches!(it.1.capture, Capture::RefMut)) {
            quote!(#memo.get_mut())
        } else {
            return Handle::Seen;
        };
        let name = self.part_name(result);
        steps.extend(quote!(let #name = #value;));
        Handle::Any(name)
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
        steps.extend(
            quote!(let #way = (&&&&#runtime::Probe::new(&#handle, #ty)).__deepmatch_way();),
        );
        self.emitter.at(id, quote!(#way.open(#handle, &mut #keeper)))
    }

    /// Gives a `&` to each part of a record or vector that needs one.
    fn look_inside(&self, id: PatternId, handle: &Ident, steps: &mut TokenStream) {
        let (emitter, names) = (self.emitter, self.emitter.names);
        let hole = |part: PatternId| {
            if self.reach.reached(part).is_empty() {
                Hole::Ignored
            } else {
                Hole::Borrowed(self.part_name(part))
            }
        };
        let (pattern, ty, impossible) = (
            emitter.one_level(id, &hole),
            names.local("t", emitter.lowered.shape_of(id)),
            names.impossible(),
        );
        steps.extend(quote! {
            #[allow(clippy::unneeded_wildcard_pattern)]
            let #pattern = *#ty.view(#handle) else { #impossible };
        });
    }

    /// Gives a handle to each part of a record or vector that needs one.
    fn take_apart(&mut self, id: PatternId, handle: &Ident, steps: &mut TokenStream) {
        let (emitter, names, runtime) =
            (self.emitter, self.emitter.names, self.emitter.names.runtime);
        let ty = names.local("t", emitter.lowered.shape_of(id));
        let (opened, owner) = (self.open(id, handle, &ty.to_token_stream(), steps), self.owner());
        let is_needed = |part: PatternId| !self.reach.reached(part).is_empty();
        let hole = |part: PatternId| {
            if is_needed(part) { Hole::Taken(self.part_name(part)) } else { Hole::Ignored }
        };
        let (pattern, way) = (emitter.one_level(id, &hole), names.local("way", id));
        let allow = quote!(#[allow(clippy::unneeded_wildcard_pattern)]);
        let Form::Vector(vector) = &self.reach.node(id).form else {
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
        if !(self.reach.is_wanted)(binding) {
            return quote!(());
        }
        if let Some(error) = &binding.fault {
            return super::report::unqualified(error);
        }
        if matches!(handle, Handle::Subject(_)) && self.reach.is_whole_subject(id) {
            return match binding.capture {
                Capture::Plain | Capture::MutValue(_) => emitter.whole_value(|| self.owner()),
                Capture::Ref | Capture::RefMut => emitter.whole_borrow(binding.capture),
            };
        }
        match (self.in_hand(handle, steps), emitter.modes.field(id)) {
            (Handle::Shared(name), _) => {
                self.convert(id, binding, emitter.past_peels(id, name.into_token_stream()))
            }
            (Handle::Any(name), Some(field)) if !self.reach.node(id).peels.is_empty() => {
                let opened = self.open(id, &name, &quote!(#field.ty()), steps);
                self.convert(id, binding, opened)
            }
            (Handle::Any(name), _) => self.convert(id, binding, name.into_token_stream()),
            (Handle::Seen | Handle::Subject(_), _) => self.bind_from_slot(id, binding),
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
            let #name = match #slot {
                #runtime::Some(#seen) => #runtime::Some(#value),
                #runtime::None => #runtime::None,
            };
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

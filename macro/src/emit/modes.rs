//! The binding mode at each binding: plain from the syntax where it can be, else left to rustc.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Names;
use super::typing::Tested;
use crate::compile::and_or::{Label, PositionId, ROOT, Step};
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Capture, Form, Node, Patterns, Peel};
use crate::syntax::site::Site;
use crate::syntax::subject::Sharing;
use crate::syntax::tokens::located;

#[derive(Default)]
pub struct Modes {
    /// The `f` variables with their values, each after those that it uses.
    pub variables: Vec<(Ident, TokenStream)>,
    /// Statements that are only to be type-checked.
    pub checks: TokenStream,
    /// The positions from whose slots the variables take their types.
    pub positions: BTreeSet<PositionId>,
    /// For the matched value, if a rule may take it apart.
    pub root: Option<Ident>,
    /// A binding that is not here is simply a `&` to the field.
    fields: Map<PatternId, Ident>,
    /// Bindings that can only be copies or shared borrows, whatever the types.
    only_seen: BTreeSet<PatternId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mode {
    Move,
    Ref,
    /// As the variable with this index says.
    Inferred(usize),
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Field(Mode, PositionId),
    Peeled(usize, std::mem::Discriminant<Peel>),
    Inside(usize),
}

#[derive(Clone, Copy)]
struct State<'a> {
    mode: Mode,
    sharing: &'a Sharing,
    is_behind_shared: bool,
}

const START: State<'_> =
    State { mode: Mode::Move, sharing: &Sharing::Unknown, is_behind_shared: false };

impl Modes {
    pub fn of(names: Names<'_>, site: &Site, lowered: &Lowered) -> Self {
        let mut builder = Builder {
            names,
            patterns: &site.patterns,
            lowered,
            modes: Self::default(),
            known: Map::default(),
        };
        for rule in &site.rules {
            builder.visit(rule.pattern, State { sharing: &site.subject.sharing, ..START });
        }
        if builder.modes.fields.keys().any(|id| !builder.modes.only_seen.contains(id)) {
            let root = builder.field(Mode::Move, ROOT);
            builder.modes.root = Some(names.local("f", root));
        }
        builder.modes
    }

    pub fn field(&self, binding: PatternId) -> Option<&Ident> {
        self.fields.get(&binding)
    }

    pub fn is_only_seen(&self, binding: PatternId) -> bool {
        self.only_seen.contains(&binding)
    }
}

struct Builder<'a> {
    names: Names<'a>,
    patterns: &'a Patterns,
    lowered: &'a Lowered,
    modes: Modes,
    known: Map<Key, usize>,
}

impl Builder<'_> {
    fn visit(&mut self, id: PatternId, state: State<'_>) {
        let node = &self.patterns[id];
        match &node.form {
            Form::Bind(binding, inner) => {
                self.bind(id, binding.capture, state);
                self.visit(*inner, state);
            }
            Form::Or(_) | Form::Not(_) => {
                node.parts().into_iter().for_each(|part| self.visit(part, state))
            }
            Form::View(_, result) => self.visit(*result, START),
            Form::Wild | Form::Leaf(_) => self.check_peels(id),
            Form::Record(_) | Form::Vector(_) => {
                self.check_peels(id);
                let inside = self.inside(id, state);
                for part in node.parts() {
                    let sharing =
                        match (state.sharing, self.lowered.step(self.lowered[part].position)) {
                            (Sharing::Tuple(parts), Some(Step::Field(_, Label::Index(index)))) => {
                                parts.get(*index)
                            }
                            _ => None,
                        };
                    self.visit(
                        part,
                        State { sharing: sharing.unwrap_or(&Sharing::Unknown), ..inside },
                    );
                }
            }
        }
    }

    fn bind(&mut self, id: PatternId, capture: Capture, state: State<'_>) {
        let node = &self.patterns[id];
        // A `&` is not itself behind a `&`, and `ref mut` can borrow it.
        let sharing =
            if matches!(capture, Capture::RefMut) { &Sharing::Unknown } else { state.sharing };
        let is_behind_shared = is_behind_shared(node, State { sharing, ..state });
        let is_copy =
            !capture.is_by_reference() && matches!(node.peels.last(), Some(Peel::Unique(_)));
        if is_behind_shared || is_copy {
            self.modes.only_seen.insert(id);
        }
        let mode = match capture {
            Capture::Plain if state.mode == Mode::Ref && node.peels.is_empty() => return,
            Capture::Ref if is_behind_shared && node.peels.is_empty() => return,
            Capture::Plain => state.mode,
            Capture::MutValue(_) | Capture::Ref | Capture::RefMut => Mode::Move,
        };
        let field = self.peeled(id, mode);
        self.modes.fields.insert(id, self.names.local("f", field));
    }

    /// The state of the fields of a record or vector.
    fn inside(&mut self, id: PatternId, state: State<'_>) -> State<'static> {
        let node = &self.patterns[id];
        let is_reset = node.peels.iter().any(|peel| !matches!(peel, Peel::Pointer(_)));
        let binds_plainly =
            |node: &Node| node.binding().is_some_and(|it| matches!(it.capture, Capture::Plain));
        let mode = match (state.mode, state.sharing) {
            (Mode::Ref, _) | (_, Sharing::Shared) if !is_reset => Mode::Ref,
            (_, Sharing::Tuple(_)) if !is_reset => Mode::Move,
            _ if !self.patterns.any(id, &binds_plainly) => Mode::Move,
            _ => {
                let field = self.peeled(id, state.mode);
                let (outer, ty) = (self.names.local("f", field), self.tested_type(id));
                Mode::Inferred(self.variable(
                    Key::Inside(field),
                    || quote!((&&&&#outer.towards(#ty)).__deepmatch_way().mode()),
                ))
            }
        };
        State { mode, is_behind_shared: is_behind_shared(node, state), ..START }
    }

    fn tested_type(&self, id: PatternId) -> Ident {
        self.names.local("t", self.lowered.shape_of(id))
    }

    /// Tests look through every pointer, so rustc has to confirm that they end past the peels.
    fn check_peels(&mut self, id: PatternId) {
        let node = &self.patterns[id];
        if node.peels.is_empty() {
            return;
        }
        let field = self.names.local("f", self.peeled(id, Mode::Move));
        let tested = Tested::at(self.lowered.shape_of(id), self.lowered, self.patterns);
        if node.is_test() && node.is_under_deref() && tested == Tested::Named {
            let (ty, span) = (self.tested_type(id), node.extent.first);
            let pointee = located(quote!(#field.ty().any()), span);
            self.modes.checks.extend(quote!(#ty.view(#pointee);));
        }
    }

    fn peeled(&mut self, id: PatternId, mode: Mode) -> usize {
        let mut field = self.field(mode, self.lowered[id].position);
        for peel in &self.patterns[id].peels {
            let (Peel::Shared(span) | Peel::Unique(span) | Peel::Pointer(span)) = *peel;
            let outer = self.names.local("f", field);
            let method = match peel {
                Peel::Shared(_) => quote!(referent()),
                Peel::Unique(_) => quote!(mut_referent()),
                Peel::Pointer(_) => quote!(peel_reference().peel_reference().pointee()),
            };
            let key = Key::Peeled(field, std::mem::discriminant(peel));
            field = self.variable(key, || located(quote!(#outer.#method), span));
        }
        field
    }

    fn field(&mut self, mode: Mode, position: PositionId) -> usize {
        let (names, runtime) = (self.names, self.names.runtime);
        self.modes.positions.insert(position);
        self.variable(Key::Field(mode, position), || {
            let slot = names.local("s", position);
            let mode = match mode {
                Mode::Move => quote!(#runtime::Move),
                Mode::Ref => quote!(#runtime::Ref),
                Mode::Inferred(index) => {
                    quote::ToTokens::into_token_stream(names.local("f", index))
                }
            };
            quote!(#runtime::Field::new(#mode, #slot))
        })
    }

    fn variable(&mut self, key: Key, value: impl FnOnce() -> TokenStream) -> usize {
        let (variables, names) = (&mut self.modes.variables, self.names);
        *self.known.entry(key).or_insert_with(|| {
            variables.push((names.local("f", variables.len()), value()));
            variables.len() - 1
        })
    }
}

fn is_behind_shared(node: &Node, state: State<'_>) -> bool {
    state.is_behind_shared
        || *state.sharing == Sharing::Shared
        || node.peels.iter().any(|peel| matches!(peel, Peel::Shared(_)))
}

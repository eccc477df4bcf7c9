//! The type and binding mode of each binding: plain from the syntax where it can be, else left to
//! rustc. For the `x` of `Neg(x)`:
//!
//! ```text
//! let mode1 = probe_field(Move, sample0, type0).way().mode();    // past a `&`: Ref
//! let field2 = field(mode1, sample1);
//! ```

use std::cell::Cell;
use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::calls;
use crate::compile::and_or::{Label, Step};
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::emit::names::Names;
use crate::syntax::pattern::{Capture, Form, Node, Peel};
use crate::syntax::scrutinee::Sharing;
use crate::syntax::shape::{ROOT_SHAPE, ShapeId};
use crate::syntax::tokens::Append as _;

#[derive(Default)]
pub struct Modes {
    /// Finds the modes that only the types tell. Follows the code of the typing.
    pub code: TokenStream,
    all_fields: Vec<Field>,
    /// For the matched value, if a rule may need more of it than a `&`.
    root: Option<usize>,
    /// For each binding and `take!`. One that is not here is simply a `&` to the field.
    fields: Map<PatternId, usize>,
    /// Those that can only be copies or shared borrows, whatever the types.
    shared: BTreeSet<PatternId>,
    /// The bindings and `take!`s of all that a `take!` gives.
    results: BTreeSet<PatternId>,
}

/// A variable for the type and the mode of a field. It is declared if some code asks for it.
struct Field {
    name: Ident,
    mode: Mode,
    sample: Sample,
    is_used: Cell<bool>,
}

/// The field of a name. For `rest @ ..` it is not that of the position.
pub struct FieldOfName<'a> {
    field: &'a Ident,
    is_rest: bool,
    is_in_guard: bool,
}

impl ToTokens for FieldOfName<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.field.to_tokens(tokens);
        if self.is_rest {
            tokens.extend(if self.is_in_guard {
                quote!(.rest_in_guard())
            } else {
                quote!(.rest())
            });
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mode {
    Move,
    Ref,
    Mut,
    /// As the variable with this number says.
    Inferred(usize),
}

/// A variable that holds a `&` to some field.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sample {
    Shape(ShapeId),
    Derived(usize),
}

/// What rustc is asked about a sample in a mode.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Peeled(char),
    Inside(ShapeId),
    Taken(PatternId),
}

#[derive(Clone, Copy)]
struct State<'a> {
    mode: Mode,
    /// What stands in for the field, beneath a `take!`.
    result: Option<Sample>,
    sharing: &'a Sharing,
    is_behind_shared: bool,
}

const START: State<'_> =
    State { mode: Mode::Move, result: None, sharing: &Sharing::Unknown, is_behind_shared: false };

impl Modes {
    pub fn of(cx: Context<'_>, sharing: &Sharing) -> Self {
        let (modes, answers, fields) = Default::default();
        let mut builder = Builder { cx, modes, answers, fields };
        for rule in &cx.lowered.table.rules {
            builder.visit(rule.pattern.id, State { sharing, ..START });
        }
        if builder.modes.fields.keys().any(|id| !builder.modes.shared.contains(id)) {
            builder.modes.root = Some(builder.field(Mode::Move, Sample::Shape(ROOT_SHAPE)));
        }
        builder.modes
    }

    pub fn field(&self, node: PatternId) -> Option<&Ident> {
        self.fields.get(&node).map(|&index| self.used(index))
    }

    /// Whether no rule needs more than a `&` to the matched value.
    pub fn only_borrows(&self) -> bool {
        self.root.is_none()
    }

    pub fn root(&self) -> Option<&Ident> {
        self.root.map(|index| self.used(index))
    }

    fn used(&self, index: usize) -> &Ident {
        self.all_fields[index].is_used.set(true);
        &self.all_fields[index].name
    }

    /// The variables that later steps use, and their values after [`code`](Self::code).
    pub fn fields(&self, names: Names<'_>) -> (Vec<Ident>, Vec<TokenStream>) {
        let used = self.all_fields.iter().filter(|it| it.is_used.get());
        used.map(|it| (it.name.clone(), new_field(names, it.mode, it.sample))).unzip()
    }

    pub fn of_name(
        &self,
        cx: Context<'_>,
        id: PatternId,
        is_in_guard: bool,
    ) -> Option<FieldOfName<'_>> {
        let field = self.field(id)?;
        let is_rest = matches!(cx.lowered.step(cx.lowered[id].position), Some(Step::Rest { .. }));
        Some(FieldOfName { field, is_rest: is_rest && !self.is_result(id), is_in_guard })
    }

    pub fn is_shared(&self, node: PatternId) -> bool {
        self.shared.contains(&node)
    }

    pub fn is_result(&self, node: PatternId) -> bool {
        self.results.contains(&node)
    }
}

struct Builder<'a> {
    cx: Context<'a>,
    modes: Modes,
    /// The number of the variable that holds each answer.
    answers: Map<(Mode, Sample, Question), usize>,
    fields: Map<(Mode, Sample), usize>,
}

impl Builder<'_> {
    fn visit(&mut self, id: PatternId, state: State<'_>) {
        let node = &self.cx.patterns[id];
        match &node.form {
            Form::Bind(binding, inner) => {
                self.bind(id, binding.capture, state);
                self.visit(*inner, state);
            }
            Form::Or(_) | Form::All(_) | Form::Not(_) => {
                node.parts().iter().for_each(|&part| self.visit(part, state));
            }
            Form::View(_, result) => self.visit(*result, START),
            Form::Take(_, inner) => self.take(id, *inner, state),
            Form::Wild | Form::Leaf(_) => self.check_peels(id, state),
            Form::Record(_) | Form::Vector(_) => {
                self.check_peels(id, state);
                let inside = self.inside(id, state);
                for &part in node.parts() {
                    let sharing =
                        match (state.sharing, self.cx.lowered.step(self.cx.lowered[part].position))
                        {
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
        let node = &self.cx.patterns[id];
        // A `&` is not itself behind a `&`, and `ref mut` can borrow it.
        let is_borrowed = matches!(capture, Capture::RefMut) && node.peels.is_empty();
        let sharing = if is_borrowed { &Sharing::Unknown } else { state.sharing };
        let is_behind_shared = is_behind_shared(node, State { sharing, ..state });
        let is_copy =
            !capture.is_by_reference() && matches!(node.peels.last(), Some(Peel::Unique(_)));
        if is_behind_shared || is_copy {
            self.modes.shared.insert(id);
        }
        self.modes.results.extend(state.result.map(|_| id));
        let is_slot = node.peels.is_empty() && state.result.is_none();
        let own = match capture {
            Capture::Plain if state.mode == Mode::Ref && is_slot => return,
            Capture::Ref if is_behind_shared && is_slot => return,
            Capture::Plain => None,
            Capture::MutValue(_) if state.result.is_some() => None,
            Capture::MutValue(_) => Some(Mode::Move),
            Capture::Ref => Some(Mode::Ref),
            Capture::RefMut => Some(Mode::Mut),
        };
        let (mode, sample) = self.peeled(id, state);
        let field = self.field(own.unwrap_or(mode), sample);
        self.modes.fields.insert(id, field);
    }

    /// The function is given what a plain binding would be, and its result starts anew.
    fn take(&mut self, id: PatternId, inner: PatternId, state: State<'_>) {
        let (cx, runtime) = (self.cx, self.cx.names.runtime);
        let (mode, sample) = self.peeled(id, state);
        let field = self.field(mode, sample);
        let argument = new_field(cx.names, mode, sample);
        let call = calls::function(cx, id, quote!(#argument.value()));
        self.modes.fields.insert(id, field);
        self.modes.results.extend(state.result.map(|_| id));
        self.modes.shared.extend(is_behind_shared(&cx.patterns[id], state).then_some(id));
        let number = self.answer((mode, sample, Question::Taken(id)), |[mode, derived]| {
            // The result has to lead to what the pattern tests.
            let (shape, result) = (cx.lowered.shape_of(id), cx.at(id, derived.to_token_stream()));
            let is_tested =
                !cx.lowered[shape].cases.is_empty() && cx.patterns.any(inner, &Node::is_test);
            let check =
                is_tested.then(|| cx.tested_type(shape)).map(|ty| quote!(#ty.view(#result);));
            // As in the typing, a `&` spreads an error, so that no other follows from it.
            let (name, ty) = (cx.names.word("fit"), cx.tested_type(shape));
            let pair = cx.at(inner, quote!(#name.expected, #name.found));
            let fit = matches!(&cx.patterns[inner].form, Form::Record(_)).then(|| {
                quote! {
                    let #name = #runtime::fit(#derived, #ty).types();
                    let &(#derived, #ty, _) = &(#derived, #ty, [#pair]);
                }
            });
            quote! {
                let #derived = &#call;
                #fit #check
                let #runtime::Peeled(#mode, #derived) =
                    (&(#runtime::Peeled(#runtime::Move, #derived), #derived)).0.past_reference();
            }
        });
        let (mode, result) = (Mode::Inferred(number), Some(Sample::Derived(number)));
        self.visit(inner, State { mode, result, ..START });
    }

    /// The state of the fields of a record or vector.
    fn inside(&mut self, id: PatternId, state: State<'_>) -> State<'static> {
        let (cx, node) = (self.cx, &self.cx.patterns[id]);
        let is_reset = node.peels.iter().any(|peel| !matches!(peel, Peel::Pointer(_)));
        let needs_mode = |node: &Node| {
            matches!(node.form, Form::Take(..))
                || node.binding().is_some_and(|it| matches!(it.capture, Capture::Plain))
        };
        let mode = match (state.mode, state.sharing) {
            (Mode::Ref, _) | (_, Sharing::Shared) if !is_reset => Mode::Ref,
            (_, Sharing::Tuple(_)) if !is_reset => Mode::Move,
            _ if !cx.patterns.any(id, &needs_mode) => Mode::Move,
            _ => {
                let ((mode, sample), shape) = (self.peeled(id, state), cx.lowered.shape_of(id));
                let (outer, field) = (mode.value(cx.names), sample.name(cx.names));
                let (ty, runtime) = (cx.tested_type(shape), cx.names.runtime);
                Mode::Inferred(self.answer((mode, sample, Question::Inside(shape)), |[mode, _]| {
                    quote!(let #mode = #runtime::probe_field(#outer, #field, #ty).way().mode();)
                }))
            }
        };
        State { mode, is_behind_shared: is_behind_shared(node, state), ..START }
    }

    /// Tests look through every pointer, so rustc has to confirm that they end past the peels.
    fn check_peels(&mut self, id: PatternId, state: State<'_>) {
        let (cx, node) = (self.cx, &self.cx.patterns[id]);
        if node.peels.is_empty() {
            return;
        }
        let (_, sample) = self.peeled(id, state);
        if matches!(node.form, Form::Record(_)) && node.is_under_deref() {
            let ty = cx.tested_type(cx.lowered.shape_of(id));
            let pointee = cx.at(id, sample.name(cx.names).into_token_stream());
            self.modes.code.add(quote!(#ty.view(#pointee);));
        }
    }

    fn peeled(&mut self, id: PatternId, state: State<'_>) -> (Mode, Sample) {
        let (cx, runtime) = (self.cx, self.cx.names.runtime);
        let mut mode = state.mode;
        let mut sample = state.result.unwrap_or(Sample::Shape(cx.lowered.shape_of(id)));
        for &peel in &cx.patterns[id].peels {
            let (outer_mode, outer) = (mode.value(cx.names), sample.name(cx.names));
            let number =
                self.answer((mode, sample, Question::Peeled(peel.sign())), |[mode, derived]| {
                    let Peel::Pointer(span) = peel else {
                        return calls::peel_reference(peel, &outer, &derived);
                    };
                    let past = calls::past_references(cx, &outer_mode, &quote!(#outer));
                    let pointee = calls::pointee(&quote!(#derived), span);
                    quote!(let #runtime::Peeled(#mode, #derived) = #past; let #derived = #pointee;)
                });
            mode =
                if matches!(peel, Peel::Pointer(_)) { Mode::Inferred(number) } else { Mode::Move };
            sample = Sample::Derived(number);
        }
        (mode, sample)
    }

    fn field(&mut self, mode: Mode, sample: Sample) -> usize {
        let (names, all) = (self.cx.names, &mut self.modes.all_fields);
        *self.fields.entry((mode, sample)).or_insert_with(|| {
            let name = names.local("field", all.len());
            all.push(Field { name, mode, sample, is_used: Cell::new(false) });
            all.len() - 1
        })
    }

    /// `ask` is given the variables for a mode and a sample, to declare if it has an answer.
    fn answer(
        &mut self,
        question: (Mode, Sample, Question),
        ask: impl FnOnce([Ident; 2]) -> TokenStream,
    ) -> usize {
        let (names, number, code) = (self.cx.names, self.answers.len(), &mut self.modes.code);
        *self.answers.entry(question).or_insert_with(|| {
            code.extend(ask(["mode", "derived"].map(|stem| names.local(stem, number))));
            number
        })
    }
}

impl Mode {
    fn value(self, names: Names<'_>) -> TokenStream {
        let runtime = names.runtime;
        match self {
            Self::Move => quote!(#runtime::Move),
            Self::Ref => quote!(#runtime::Ref),
            Self::Mut => quote!(#runtime::Mut),
            Self::Inferred(number) => names.local("mode", number).into_token_stream(),
        }
    }
}

impl Sample {
    fn name(self, names: Names<'_>) -> Ident {
        match self {
            Self::Shape(shape) => names.local("sample", shape),
            Self::Derived(number) => names.local("derived", number),
        }
    }
}

fn new_field(names: Names<'_>, mode: Mode, sample: Sample) -> TokenStream {
    let (runtime, mode, sample) = (names.runtime, mode.value(names), sample.name(names));
    quote!(#runtime::field(#mode, #sample))
}

fn is_behind_shared(node: &Node, state: State<'_>) -> bool {
    state.is_behind_shared
        || *state.sharing == Sharing::Shared
        || node.peels.iter().any(|peel| matches!(peel, Peel::Shared(_)))
}

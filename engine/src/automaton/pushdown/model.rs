//! A pushdown automaton whose moves pop and push any number of symbols.

use std::sync::{Arc, OnceLock};

use super::derived::Derived;
use crate::automaton::{Automaton, Letter, Move, State};
use crate::ids::dense_id;
use crate::interning::Names;

dense_id! {
    /// A stack symbol of one pushdown automaton.
    StackSymbol
}

/// What must hold, once the word is read, for it to be accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Acceptance {
    /// The state is final.
    #[default]
    FinalState,
    /// The stack is empty.
    EmptyStack,
    /// Both at once.
    Both,
}

impl Acceptance {
    /// Every way to accept.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::FinalState, Self::EmptyStack, Self::Both].into_iter()
    }

    /// The way with this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|acceptance| acceptance.name() == name)
    }

    /// Its name after `@accept-by`, and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::FinalState => "final-state",
            Self::EmptyStack => "empty-stack",
            Self::Both => "both",
        }
    }
}

/// A transition of a pushdown automaton. In `pop` and `push` the first symbol is the top.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct PdaMove {
    /// The state that it leaves.
    pub from: State,
    /// What it reads; `None` is ε.
    pub label: Option<Letter>,
    /// What must be on top of the stack, and is taken off.
    pub pop: Vec<StackSymbol>,
    /// What is then put on.
    pub push: Vec<StackSymbol>,
    /// The state that it enters.
    pub to: State,
}

impl PdaMove {
    pub(crate) fn new(Move { from, label, to }: Move, pop: &[StackSymbol], push: &[StackSymbol]) -> Self {
        Self { from, label, pop: pop.into(), push: push.into(), to }
    }

    pub(crate) fn without_stack(&self) -> Move {
        Move { from: self.from, label: self.label, to: self.to }
    }
}

/// A pushdown automaton, whose moves pop and push any number of symbols.
///
/// | to | use |
/// |---|---|
/// | make one | `text.parse()`, [`Pda::builder`], or [`Grammar::to_pda`](crate::Grammar::to_pda) |
/// | print it | `to_string()`, or a [`Picture`](crate::draw::Picture) |
/// | try words | [`accepts`](Self::accepts), [`spelled_words`](Self::spelled_words); [`run`](Self::run) for the moves taken |
/// | rewrite it | [`to_empty_stack`](Self::to_empty_stack), [`to_final_state`](Self::to_final_state), [`without_useless`](Self::without_useless) |
/// | convert, combine or compare it | [`to_grammar`](Self::to_grammar), [`intersection`](Self::intersection), [`compare`](Self::compare) |
/// | walk its moves | [`control`](Self::control), [`moves`](Self::moves), [`stack_name`](Self::stack_name) |
///
/// Its grammar has the other constructions. Ids belong to the automaton that gave them out: a method may panic on an id of another.
#[derive(Clone, Debug)]
pub struct Pda {
    control: Arc<Automaton>,
    pub(super) symbols: Names,
    moves: Vec<PdaMove>,
    initial_stack: Vec<StackSymbol>,
    acceptance: Acceptance,
    pub(super) derived: OnceLock<Derived>,
}

/// # States, stack symbols and moves
impl Pda {
    pub(crate) fn new(
        control: Arc<Automaton>,
        symbols: Names,
        mut moves: Vec<PdaMove>,
        initial_stack: Vec<StackSymbol>,
        acceptance: Acceptance,
    ) -> Self {
        moves.sort_unstable();
        moves.dedup();
        Self { control, symbols, moves, initial_stack, acceptance, derived: OnceLock::new() }
    }

    /// The automaton without its stack. It has the states, the starts, the final states and the alphabet.
    pub fn control(&self) -> &Automaton {
        &self.control
    }

    /// Every move, by state and then by label; no two are equal.
    pub fn moves(&self) -> &[PdaMove] {
        &self.moves
    }

    /// The moves out of a state.
    pub fn moves_from(&self, state: State) -> &[PdaMove] {
        &self.moves[self.numbers_from(state)]
    }

    /// Every stack symbol.
    pub fn stack_symbols(&self) -> impl ExactSizeIterator<Item = StackSymbol> + Clone + use<> {
        (0..self.symbols.len()).map(StackSymbol::at)
    }

    /// A stack symbol's name, without quotes.
    pub fn stack_name(&self, symbol: StackSymbol) -> &str {
        self.symbols.name(symbol.index())
    }

    /// What is on the stack at the start, top first.
    pub fn initial_stack(&self) -> &[StackSymbol] {
        &self.initial_stack
    }

    /// How it accepts.
    pub fn acceptance(&self) -> Acceptance {
        self.acceptance
    }

    /// Where the moves out of a state lie in [`Self::moves`].
    pub(super) fn numbers_from(&self, state: State) -> std::ops::Range<usize> {
        self.moves.partition_point(|step| step.from < state)..self.moves.partition_point(|step| step.from <= state)
    }
}

//! Makes a pushdown automaton from names.

use super::{Acceptance, Pda, PdaMove, StackSymbol};
use crate::BuildError;
use crate::automaton::AutomatonBuilder;
use crate::interning::Names;

/// Makes a [`Pda`] from names. In a list of stack symbols the first is the top.
///
/// The stack starts empty and acceptance is by final state, unless [`Self::stack`] or [`Self::acceptance`] says otherwise.
///
/// ```
/// use sentential_engine::{Budget, Pda};
///
/// let anbn = Pda::builder()
///     .start("push")
///     .stack(&["Z"])
///     .transition("push", "a", &[], &["A"], "push")
///     .epsilon("push", &[], &[], "pop")
///     .transition("pop", "b", &["A"], &[], "pop")
///     .epsilon("pop", &["Z"], &[], "done")
///     .final_state("done")
///     .build()?;
/// assert_eq!(anbn.spelled_words(4, &Budget::default())?, ["", "ab", "aabb"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PdaBuilder {
    control: AutomatonBuilder,
    symbols: Names,
    moves: Vec<PdaMove>,
    initial_stack: Vec<StackSymbol>,
    acceptance: Acceptance,
}

impl Pda {
    /// A builder with no state yet.
    pub fn builder() -> PdaBuilder {
        PdaBuilder::default()
    }
}

impl PdaBuilder {
    /// Makes the state a start state. There may be several.
    #[must_use]
    pub fn start(self, state: &str) -> Self {
        Self { control: self.control.start(state), ..self }
    }

    /// Makes the state final.
    #[must_use]
    pub fn final_state(self, state: &str) -> Self {
        Self { control: self.control.final_state(state), ..self }
    }

    /// Adds a move that reads the letter, and replaces `pop` by `push` on top of the stack.
    #[must_use]
    pub fn transition(self, from: &str, letter: &str, pop: &[&str], push: &[&str], to: &str) -> Self {
        self.with_move(from, Some(letter), pop, push, to)
    }

    /// Adds a move that reads nothing, and replaces `pop` by `push` on top of the stack.
    #[must_use]
    pub fn epsilon(self, from: &str, pop: &[&str], push: &[&str], to: &str) -> Self {
        self.with_move(from, None, pop, push, to)
    }

    /// Adds letters beyond those on the moves.
    #[must_use]
    pub fn alphabet(self, letters: &[&str]) -> Self {
        Self { control: self.control.alphabet(letters), ..self }
    }

    /// Sets what is on the stack at the start.
    #[must_use]
    pub fn stack(mut self, symbols: &[&str]) -> Self {
        self.initial_stack = self.string(symbols);
        self
    }

    /// Sets how it accepts.
    #[must_use]
    pub fn acceptance(self, acceptance: Acceptance) -> Self {
        Self { acceptance, ..self }
    }

    /// The automaton, if no name is empty and it has a start state.
    pub fn build(self) -> Result<Pda, BuildError> {
        BuildError::check_names(self.symbols.iter())?;
        Ok(Pda::new(self.control.build()?.into(), self.symbols, self.moves, self.initial_stack, self.acceptance))
    }

    /// The automaton, unchecked.
    pub(crate) fn finish(self) -> Pda {
        Pda::new(self.control.finish().into(), self.symbols, self.moves, self.initial_stack, self.acceptance)
    }

    pub(crate) fn with_move(mut self, from: &str, letter: Option<&str>, pop: &[&str], push: &[&str], to: &str) -> Self {
        let step = PdaMove::new(self.control.add_named_move(from, letter, to), &self.string(pop), &self.string(push));
        self.moves.push(step);
        self
    }

    fn string(&mut self, names: &[&str]) -> Vec<StackSymbol> {
        names.iter().map(|name| StackSymbol::at(self.symbols.intern(name))).collect()
    }
}

//! A pushdown automaton's grammar, and what follows from it: runs, and which moves are of use.

use rustc_hash::FxHashMap;

use super::{Acceptance, Pda, PdaMove};
use crate::automaton::{Letter, State};
use crate::grammar::triples::{self, Machine, Stacks, Step};
use crate::grammar::{Grammar, Node, Parse, Terminal};
use crate::{Budget, Error, Exhausted, Refusal};

/// What runs make of a move or a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    /// No run from the start gets to it.
    Unreachable,
    /// Runs get to it, but none of them accepts.
    Dead,
    /// An accepting run uses it.
    Useful,
}

/// The answer for one word.
#[derive(Clone, Debug)]
pub enum PdaRun<'a> {
    /// The state in which an accepting run starts, and its moves.
    Accepted(State, Vec<&'a PdaMove>),
    /// No run accepts it.
    Rejected {
        /// The length of its longest prefix that begins some word.
        position: usize,
        /// What could have come after that prefix; `None` is the end of input.
        expected: Vec<Option<Letter>>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Derived {
    grammar: Grammar,
    /// For each production, the number of its move.
    moves: Vec<Option<u32>>,
    usage: Vec<Usage>,
}

/// The automaton with a mark under its stack, moves that pop one symbol each, and acceptance by empty stack.
///
/// After its own states comes one that empties the stack, and then one for each pause within a longer pop.
struct Normalised<'a> {
    pda: &'a Pda,
    bottom: u32,
    drain: u32,
    /// The moves of each state by the first symbol that they pop.
    by_top: FxHashMap<(State, Option<u32>), Vec<u32>>,
    /// Each pause's move, and how many of its symbols are popped.
    pauses: indexmap::IndexSet<(u32, usize), rustc_hash::FxBuildHasher>,
}

impl Normalised<'_> {
    fn step(&mut self, number: u32, popped: usize, top: u32, stacks: &mut Stacks) -> Step {
        let step = &self.pda.moves()[number as usize];
        if popped + 1 < step.pop.len() {
            let to = self.drain + 1 + self.pauses.insert_full((number, popped + 1)).0 as u32;
            return Step { label: None, to, push: Stacks::EMPTY, tag: None };
        }
        let pushed = step.push.iter().map(|symbol| symbol.0).chain(step.pop.is_empty().then_some(top));
        let label = step.label.map(|letter| Terminal(letter.0));
        Step { label, to: step.to.0, push: stacks.string(pushed), tag: Some(number) }
    }

    fn state_name(&self, state: u32) -> &str {
        match state.cmp(&self.drain) {
            std::cmp::Ordering::Less => self.pda.control().state_name(State(state)),
            std::cmp::Ordering::Equal => "end",
            std::cmp::Ordering::Greater => "popping",
        }
    }
}

impl Machine for Normalised<'_> {
    fn steps(&mut self, state: u32, top: u32, stacks: &mut Stacks, budget: &Budget) -> Result<Vec<Step>, Error> {
        let (pda, draining) = (self.pda, Step { label: None, to: self.drain, push: Stacks::EMPTY, tag: None });
        if state == self.drain {
            return Ok(vec![draining]);
        }
        if let Some(pause) = state.checked_sub(self.drain + 1) {
            let (number, popped) = self.pauses[pause as usize];
            let fits = pda.moves()[number as usize].pop[popped].0 == top;
            return Ok(fits.then(|| self.step(number, popped, top, stacks)).into_iter().collect());
        }
        let state = State(state);
        let fitting = [Some(top), None].map(|first| self.by_top.get(&(state, first)).cloned().unwrap_or_default());
        let mut steps = Vec::new();
        for number in fitting.concat() {
            budget.spend(4 * pda.moves()[number as usize].push.len())?;
            steps.push(self.step(number, 0, top, stacks));
        }
        steps.extend(pda.accepts_in(state, top == self.bottom).then_some(draining));
        Ok(steps)
    }

    fn accepts(&self, state: u32) -> bool {
        state == self.drain
    }

    fn name(&self, from: u32, popped: &[u32], to: u32) -> String {
        let symbol =
            |&symbol: &u32| if symbol == self.bottom { "bottom" } else { self.pda.symbols.name(symbol as usize) };
        format!("{}_{}_{}", self.state_name(from), popped.iter().map(symbol).collect::<String>(), self.state_name(to))
    }
}

/// # Its grammar, and what follows from it
impl Pda {
    pub(super) fn accepts_in(&self, state: State, stack_is_empty: bool) -> bool {
        (self.acceptance() == Acceptance::EmptyStack || self.control().is_final(state))
            && (self.acceptance() == Acceptance::FinalState || stack_is_empty)
    }

    /// Whether a run that starts here accepts before any move.
    pub(crate) fn accepts_at_once(&self, state: State) -> bool {
        self.accepts_in(state, self.initial_stack().is_empty())
    }

    fn derived(&self, budget: &Budget) -> Result<&Derived, Error> {
        if let Some(known) = self.derived.get() {
            return Ok(known);
        }
        budget.spend(self.moves().len())?;
        let (bottom, drain) = (self.symbols.len() as u32, self.control().states().len() as u32);
        let mut machine =
            Normalised { pda: self, bottom, drain, by_top: Default::default(), pauses: Default::default() };
        for (step, number) in self.moves().iter().zip(0..) {
            machine.by_top.entry((step.from, step.pop.first().map(|symbol| symbol.0))).or_default().push(number);
        }
        let starts: Vec<u32> = self.control().starts().iter().map(|start| start.0).collect();
        let initial: Vec<u32> = self.initial_stack().iter().map(|symbol| symbol.0).chain([bottom]).collect();
        let found = triples::grammar_of(&mut machine, &starts, &initial, &self.control().letters, budget)?;
        let mut usage = vec![Usage::Unreachable; self.moves().len()];
        found.taken.iter().for_each(|&number| usage[number as usize] = Usage::Dead);
        found.useful.iter().for_each(|&number| usage[number as usize] = Usage::Useful);
        Ok(self.derived.get_or_init(|| Derived { grammar: found.grammar, moves: found.tags, usage }))
    }

    /// A grammar of the same language, with a nonterminal for each useful triple. It is made once, and then kept.
    pub fn to_grammar(&self, budget: &Budget) -> Result<&Grammar, Refusal> {
        Ok(self.grammar(budget)?)
    }

    pub(crate) fn grammar(&self, budget: &Budget) -> Result<&Grammar, Error> {
        Ok(&self.derived(budget)?.grammar)
    }

    /// Every word of at most `max_length` letters, shortest first and then in the order of the letters' names.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Letter>>, Exhausted> {
        let words = self.grammar(budget).map_err(|_| Exhausted)?.words(max_length, budget)?;
        Ok(words.into_iter().map(|word| word.into_iter().map(|terminal| Letter(terminal.0)).collect()).collect())
    }

    /// What runs make of each of [`Self::moves`].
    pub fn move_usage(&self, budget: &Budget) -> Result<&[Usage], Exhausted> {
        Ok(&self.derived(budget).map_err(|_| Exhausted)?.usage)
    }

    /// What runs make of each state.
    pub fn state_usage(&self, budget: &Budget) -> Result<Vec<Usage>, Exhausted> {
        let mut usage = vec![Usage::Unreachable; self.control().states().len()];
        for &start in self.control().starts() {
            usage[start.index()] = if self.accepts_at_once(start) { Usage::Useful } else { Usage::Dead };
        }
        for (step, &of_move) in self.moves().iter().zip(self.move_usage(budget)?) {
            [step.from, step.to].iter().for_each(|state| usage[state.index()] = usage[state.index()].max(of_move));
        }
        Ok(usage)
    }

    /// Whether it accepts the word, and how. It ends even where ε-moves can push for ever.
    pub fn run(&self, word: &[Letter], budget: &Budget) -> Result<PdaRun<'_>, Exhausted> {
        let derived = self.derived(budget).map_err(|_| Exhausted)?;
        let terminals: Vec<Terminal> = word.iter().map(|letter| Terminal(letter.0)).collect();
        let tree = match derived.grammar.parse(&terminals, budget)? {
            Parse::Accepted(mut trees) => trees.swap_remove(0),
            Parse::Rejected { position, expected } => {
                let expected = expected.into_iter().map(|next| next.map(|terminal| Letter(terminal.0))).collect();
                return Ok(PdaRun::Rejected { position, expected });
            }
        };
        // A leftmost derivation takes the moves in the order of the run.
        let mut moves = Vec::new();
        for node in tree.nodes() {
            match node {
                Node::Branch(production) => {
                    moves.extend(derived.moves[production.index()].map(|number| &self.moves()[number as usize]))
                }
                Node::Empty(_) => return Err(Exhausted),
                Node::Leaf(_) => {}
            }
        }
        let at_once = |start: &State| self.accepts_at_once(*start);
        let start =
            moves.first().map(|step| step.from).or_else(|| self.control().starts().iter().copied().find(at_once));
        match start {
            Some(start) if self.is_accepting_run(start, &moves, word) => Ok(PdaRun::Accepted(start, moves)),
            _ => Err(Exhausted),
        }
    }
}

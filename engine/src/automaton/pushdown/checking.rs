//! Checks claims about a word on the automaton's own moves. It shares nothing with the triple construction or with the
//! parser, which make those claims.
//!
//! A run is replayed. To decide that there is none, all runs are followed at once on a graph-structured stack (Lang,
//! 1974): the runs that take one move at one position share what it pushes, so the graph is finite even where ε-moves
//! push for ever. The time is at worst cubic in the word, and linear on a deterministic automaton.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pda, PdaMove, StackSymbol};
use crate::automaton::{Letter, State};
use crate::{Budget, Exhausted};

/// About 300 MiB of nodes and edges.
const MAX_ENTRIES: usize = 6_000_000;
/// The node of the empty stack.
const BOTTOM: usize = 0;

/// A set of stacks: its symbol on top of any stack of a node below.
struct Node {
    symbol: Option<StackSymbol>,
    below: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Configuration {
    InState {
        state: State,
        top: usize,
    },
    /// The move of this number has popped so many of its symbols.
    InMove {
        number: usize,
        popped: usize,
        top: usize,
    },
}

struct Graph {
    nodes: Vec<Node>,
    size: usize,
}

impl Graph {
    /// Adds a node for each symbol, top first and in a row, and returns the first. The last has nothing below it yet.
    fn add_chain(&mut self, symbols: &[StackSymbol]) -> usize {
        let first = self.nodes.len();
        for (at, &symbol) in symbols.iter().enumerate() {
            let below = if at + 1 < symbols.len() { vec![first + at + 1] } else { Vec::new() };
            self.nodes.push(Node { symbol: Some(symbol), below });
        }
        self.size += symbols.len();
        first
    }
}

impl Pda {
    /// Whether these moves, taken in turn from `start`, read the word and accept it.
    pub(super) fn is_accepting_run(&self, start: State, moves: &[&PdaMove], word: &[Letter]) -> bool {
        let mut state = start;
        let mut stack: Vec<StackSymbol> = self.initial_stack().iter().rev().copied().collect();
        for step in moves {
            if step.from != state || !step.pop.iter().all(|&symbol| stack.pop() == Some(symbol)) {
                return false;
            }
            stack.extend(step.push.iter().rev());
            state = step.to;
        }
        self.control().starts().contains(&start)
            && moves.iter().filter_map(|step| step.label).eq(word.iter().copied())
            && self.accepts_in(state, stack.is_empty())
    }

    /// Whether any run accepts the word.
    pub(crate) fn accepts_letters(&self, word: &[Letter], budget: &Budget) -> Result<bool, Exhausted> {
        let mut graph = Graph { nodes: vec![Node { symbol: None, below: Vec::new() }], size: 0 };
        let mut top = BOTTOM;
        if !self.initial_stack().is_empty() {
            top = graph.add_chain(self.initial_stack());
            graph.nodes[top + self.initial_stack().len() - 1].below.push(BOTTOM);
        }
        let mut current: Vec<Configuration> =
            self.control().starts().iter().map(|&state| Configuration::InState { state, top }).collect();
        for &letter in word {
            current = self.follow(&mut graph, current, Some(letter), budget)?;
        }
        let ends = self.follow(&mut graph, current, None, budget)?;
        Ok(ends.into_iter().any(|end| match end {
            Configuration::InState { state, top } => self.accepts_in(state, top == BOTTOM),
            Configuration::InMove { .. } => false,
        }))
    }

    /// The configurations after any ε-moves, and then one move on `label` unless that is ε too.
    fn follow(
        &self,
        graph: &mut Graph,
        mut pending: Vec<Configuration>,
        label: Option<Letter>,
        budget: &Budget,
    ) -> Result<Vec<Configuration>, Exhausted> {
        let (mut seen, mut after_letter) = (FxHashSet::default(), Vec::new());
        // The first node of each move's push, and the moves that have popped through each node.
        let mut pushes: FxHashMap<usize, usize> = FxHashMap::default();
        let mut poppers: FxHashMap<usize, Vec<(usize, usize)>> = FxHashMap::default();
        while let Some(configuration) = pending.pop() {
            budget.spend(2)?;
            if graph.size + seen.len() + pending.len() > MAX_ENTRIES {
                return Err(Exhausted);
            }
            if !seen.insert(configuration) {
                continue;
            }
            let (number, popped, top) = match configuration {
                Configuration::InMove { number, popped, top } => (number, popped, top),
                // 1. Choose a move.
                Configuration::InState { state, top } => {
                    let fitting = self.fitting_moves(state, label, graph.nodes[top].symbol);
                    pending.extend(fitting.map(|number| Configuration::InMove { number, popped: 0, top }));
                    continue;
                }
            };
            // 2. Pop its symbols, one at a time, along every edge.
            let step = &self.moves()[number];
            if let Some(&wanted) = step.pop.get(popped) {
                if graph.nodes[top].symbol == Some(wanted) {
                    poppers.entry(top).or_default().push((number, popped + 1));
                    let rests = graph.nodes[top].below.iter();
                    pending.extend(rests.map(|&top| Configuration::InMove { number, popped: popped + 1, top }));
                }
                continue;
            }
            // 3. Push. A move that has already popped through the shared nodes must follow the new edge too.
            let mut new_top = top;
            if !step.push.is_empty() {
                new_top = *pushes.entry(number).or_insert_with(|| graph.add_chain(&step.push));
                let lowest = new_top + step.push.len() - 1;
                graph.nodes[lowest].below.push(top);
                graph.size += 1;
                let late = poppers.get(&lowest).into_iter().flatten();
                pending.extend(late.map(|&(number, popped)| Configuration::InMove { number, popped, top }));
            }
            let next = Configuration::InState { state: step.to, top: new_top };
            if step.label.is_some() { after_letter.push(next) } else { pending.push(next) }
        }
        Ok(if label.is_some() { after_letter } else { seen.into_iter().collect() })
    }

    /// The numbers of the moves out of a state that read `label` or ε, and pop `top` first or nothing. Some may repeat.
    fn fitting_moves(
        &self,
        state: State,
        label: Option<Letter>,
        top: Option<StackSymbol>,
    ) -> impl Iterator<Item = usize> {
        let key = |step: &PdaMove| (step.from, step.label, step.pop.first().copied());
        let wanted = [(state, None, None), (state, None, top), (state, label, None), (state, label, top)];
        wanted.into_iter().flat_map(move |wanted| {
            self.moves().partition_point(|step| key(step) < wanted)
                ..self.moves().partition_point(|step| key(step) <= wanted)
        })
    }
}

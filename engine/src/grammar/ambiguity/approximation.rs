//! A finite automaton, built on demand, that accepts at least the words of the rest of a production.
//!
//! A state is a call stack of items. The outermost call and the innermost `depth` are remembered; a return into the
//! forgotten middle may go to any place that could have been there. A call in last position pushes nothing, so on a
//! right-linear grammar nothing is ever forgotten and the automaton is exact.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::grammar::items::{DONE, Items};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::graph::Graph;
use crate::{Budget, Exhausted};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Stack {
    /// Each item but the last has its dot before the nonterminal that it called.
    frames: Vec<u32>,
    /// Whether calls were forgotten between the first frame and the second.
    gap: bool,
    /// Whether it is still inside the symbol before which it started.
    in_first_symbol: bool,
}

/// What a state can do after any number of calls and returns.
pub(super) struct Moves {
    /// Sorted by terminal.
    pub reading: Vec<(Terminal, u32)>,
    pub accepts: bool,
}

pub(super) struct Approximation<'g> {
    grammar: &'g Grammar,
    items: Items,
    depth: usize,
    calls: Graph,
    reachable_from: FxHashMap<Nonterminal, Vec<bool>>,
    states: IndexSet<Stack, FxBuildHasher>,
    moves: FxHashMap<u32, Rc<Moves>>,
}

impl<'g> Approximation<'g> {
    pub fn new(grammar: &'g Grammar, depth: usize) -> Self {
        let (reachable_from, states, moves) = Default::default();
        Self {
            grammar,
            items: Items::new(grammar),
            depth,
            calls: grammar.useful_graph(),
            reachable_from,
            states,
            moves,
        }
    }

    /// The state before position `at`. If `watched`, it tracks whether it is still in the symbol there.
    pub fn start(&mut self, production: Production, at: usize, watched: bool) -> u32 {
        let frames = vec![self.items.first(production) + at as u32];
        self.states.insert_full(Stack { frames, gap: false, in_first_symbol: watched }).0 as u32
    }

    pub fn in_first_symbol(&self, state: u32) -> bool {
        self.states[state as usize].in_first_symbol
    }

    pub fn moves(&mut self, state: u32, budget: &Budget) -> Result<Rc<Moves>, Exhausted> {
        if let Some(known) = self.moves.get(&state) {
            return Ok(known.clone());
        }
        let mut moves = Moves { reading: Vec::new(), accepts: false };
        let mut pending = vec![self.states[state as usize].clone()];
        let mut seen = FxHashSet::default();
        while let Some(mut stack) = pending.pop() {
            budget.spend(15)?;
            if !seen.insert(stack.clone()) {
                continue;
            }
            let top = stack.frames.len() - 1;
            match self.items.symbol(self.items.next(stack.frames[top])) {
                Some(Symbol::Terminal(terminal)) => {
                    stack.frames[top] += 1;
                    moves.reading.push((terminal, self.states.insert_full(stack).0 as u32));
                }
                Some(Symbol::Nonterminal(callee)) => self.call(stack, callee, &mut pending),
                None if top == 0 => moves.accepts = true,
                None => self.finish(stack, &mut pending, budget)?,
            }
        }
        moves.reading.sort_unstable();
        Ok(self.moves.entry(state).or_insert(Rc::new(moves)).clone())
    }

    fn call(&self, mut stack: Stack, callee: Nonterminal, pending: &mut Vec<Stack>) {
        if self.items.next(stack.frames[stack.frames.len() - 1] + 1) == DONE {
            stack.frames.pop();
        } else if stack.frames.len() > self.depth {
            stack.frames.remove(1);
            stack.gap = true;
        }
        for &production in self.grammar.rule(callee) {
            let mut next = stack.clone();
            next.frames.push(self.items.first(production));
            pending.push(next);
        }
    }

    fn finish(&mut self, mut stack: Stack, pending: &mut Vec<Stack>, budget: &Budget) -> Result<(), Exhausted> {
        let finished = stack.frames.pop().and_then(|item| self.items.production(item));
        let top = stack.frames.len() - 1;
        if top == 0 && stack.gap {
            let called = self.items.nonterminal(self.items.next(stack.frames[0]));
            let (Some(finished), Some(called)) = (finished, called) else { return Ok(()) };
            if !self.reachable_from.contains_key(&called) {
                budget.spend(self.grammar.size())?;
                self.reachable_from.insert(called, self.calls.reachable([called.index()]));
            }
            let head = self.grammar.head(finished);
            for &(user, at) in self.grammar.uses(head) {
                if self.reachable_from[&called][self.grammar.head(user).index()] {
                    pending.push(Stack { frames: vec![stack.frames[0], self.items.first(user) + at + 1], ..stack });
                }
            }
            if head != called {
                return Ok(());
            }
            stack.gap = false;
        }
        stack.frames[top] += 1;
        stack.in_first_symbol &= top > 0;
        pending.push(stack);
        Ok(())
    }
}

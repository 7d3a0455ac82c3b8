//! Automata that have several states for one LR(0) state, their *core*, told apart by the lookaheads of its kernel.
//!
//! Only the states and transitions are made here. DeRemer and Pennello's method then gives the reductions their
//! lookaheads, as it does for LALR(1).

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::LrAnalysis;
use super::lr0::{Closure, Lr0, State};
use super::lr1::{MAX_WORDS, predict};
use crate::grammar::Nonterminal;
use crate::grammar::bits::{self, BitRows};
use crate::graph::Lists;
use crate::{Budget, Exhausted};

/// Where the lookaheads of an item of a core come from.
#[derive(Clone)]
pub(super) struct Source {
    /// Those that it has however the core was entered.
    pub always: Vec<u64>,
    /// The places in the kernel of the items whose lookaheads it takes over.
    pub kernel_items: Vec<usize>,
}

/// The sources of the items of each core, worked out when they are first wanted.
pub(super) struct Flow<'a> {
    lalr: &'a LrAnalysis,
    /// The words in one set of lookaheads.
    pub width: usize,
    closure: Closure,
    predicted: BitRows,
    sources: Vec<Option<FxHashMap<Nonterminal, Source>>>,
    stored: usize,
}

impl<'a> Flow<'a> {
    pub fn new(lalr: &'a LrAnalysis) -> Result<Self, Exhausted> {
        let (width, largest_kernel) = (lalr.first.width, lalr.lr0.kernels.iter().map(<[u32]>::len).max().unwrap_or(0));
        let predicted = BitRows::new(lalr.grammar.nonterminals().len(), 64 * width + largest_kernel)?;
        let (closure, sources) = (Closure::new(&lalr.grammar), vec![None; lalr.states()]);
        Ok(Self { lalr, width, closure, predicted, sources, stored: 0 })
    }

    /// Counts so many words against the budget and the limit on memory.
    pub fn store(&mut self, words: usize, budget: &Budget) -> Result<(), Exhausted> {
        self.stored += words;
        if self.stored > MAX_WORDS { Err(Exhausted) } else { budget.spend(words) }
    }

    pub fn source(&mut self, core: State, item: u32, budget: &Budget) -> Result<Source, Exhausted> {
        let (grammar, lr0) = (&self.lalr.grammar, &self.lalr.lr0);
        budget.spend(self.width + 20)?;
        if let Ok(at) = lr0.kernels[core as usize].binary_search(&item) {
            return Ok(Source { always: vec![0; self.width], kernel_items: vec![at] });
        }
        if self.sources[core as usize].is_none() {
            let sources = self.predicted_sources(core, budget)?;
            self.store(sources.len() * (self.width + 12), budget)?;
            self.sources[core as usize] = Some(sources);
        }
        let head = lr0.items.production(item).map(|production| grammar.head(production));
        let source = self.sources[core as usize].as_ref().and_then(|sources| sources.get(&head?));
        Ok(source.expect("an item outside the kernel is predicted").clone())
    }

    /// Each kernel item is given a lookahead of its own, beyond the terminals, and it is seen where those arrive.
    fn predicted_sources(&mut self, core: State, budget: &Budget) -> Result<FxHashMap<Nonterminal, Source>, Exhausted> {
        let (grammar, items, kernel) =
            (&self.lalr.grammar, &self.lalr.lr0.items, &self.lalr.lr0.kernels[core as usize]);
        let mut tracers = BitRows::new(kernel.len(), 64 * self.predicted.width)?;
        for at in 0..kernel.len() {
            bits::set(tracers.row_mut(at), 64 * self.width + at, true);
        }
        let members = self.closure.of(grammar, items, kernel);
        let kernel_row = |item: u32| kernel.binary_search(&item).ok().map(|at| tracers.row(at));
        predict(grammar, items, &self.lalr.first, members, kernel_row, &mut self.predicted, budget)?;
        let source = |nonterminal: Nonterminal| {
            let (always, traced) = self.predicted.row(nonterminal.index()).split_at(self.width);
            (nonterminal, Source { always: always.into(), kernel_items: bits::members(traced).collect() })
        };
        let transitions = &self.lalr.lr0.transitions[core as usize];
        Ok(transitions.iter().filter_map(|&(code, _)| items.nonterminal(code)).map(source).collect())
    }

    /// The lookaheads with which a state of the core `from` enters the core `to`: a set for each kernel item, in a row.
    pub fn passed_on(
        &mut self,
        from: State,
        lookaheads: &[u64],
        to: State,
        budget: &Budget,
    ) -> Result<Vec<u64>, Exhausted> {
        let mut passed = Vec::new();
        for &item in &self.lalr.lr0.kernels[to as usize] {
            let Source { mut always, kernel_items } = self.source(from, item - 1, budget)?;
            for at in kernel_items {
                bits::merge(&mut always, &lookaheads[at * self.width..][..self.width]);
            }
            passed.append(&mut always);
        }
        Ok(passed)
    }

    pub fn no_lookaheads(&self, core: State) -> Vec<u64> {
        vec![0; self.lalr.lr0.kernels[core as usize].len() * self.width]
    }
}

/// The automaton with these states: each is a core, and a target for each of the core's transitions.
pub(super) fn assemble<'a>(lr0: &Lr0, states: impl Iterator<Item = (State, &'a [State])>) -> Lr0 {
    let (mut kernels, mut transitions, mut reductions) = (Lists::default(), Lists::default(), Lists::default());
    for (core, targets) in states {
        kernels.push(lr0.kernels[core as usize].iter().copied());
        transitions.push(lr0.transitions[core as usize].iter().zip(targets).map(|(&(code, _), &to)| (code, to)));
        reductions.push(lr0.reductions[core as usize].iter().copied());
    }
    Lr0 { items: lr0.items.clone(), kernels, transitions, reductions }
}

/// Knuth's automaton, which can be exponentially larger than the LR(0) one.
pub(super) fn canonical(lalr: &LrAnalysis, budget: &Budget) -> Result<Lr0, Exhausted> {
    let (lr0, mut flow) = (&lalr.lr0, Flow::new(lalr)?);
    let starts = 0..lr0.items.initials().len() as State;
    let mut states: IndexSet<(State, Vec<u64>), FxBuildHasher> =
        starts.map(|start| (start, flow.no_lookaheads(start))).collect();
    let mut targets: Lists<State> = Lists::default();
    while let Some((core, lookaheads)) = states.get_index(targets.len()).cloned() {
        flow.store(lookaheads.len() + 2 * lr0.transitions[core as usize].len() + 8, budget)?;
        let mut row = Vec::new();
        for &(_, to) in &lr0.transitions[core as usize] {
            row.push(states.insert_full((to, flow.passed_on(core, &lookaheads, to, budget)?)).0 as State);
        }
        targets.push(row);
    }
    Ok(assemble(lr0, states.iter().map(|&(core, _)| core).zip(targets.iter())))
}

//! From an automaton to an expression, by eliminating one state after another.
//!
//! The result can be exponential, and its length depends much on the automaton and the order. So several automata of
//! the language are tried, and in each the state that adds the least goes first (Delgado and Morais, 2004).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{EMPTY, EPSILON, Regex, Term, Terms};
use crate::automaton::{Automaton, Move, Sketch, State, joint_alphabet};
use crate::{Budget, Error};

/// Guessing takes a comparison for each possible move, and is for automata small enough to read.
const MAX_GUESSING_SIZE: usize = 48;
/// What setting up one of those comparisons costs.
const STEPS_PER_COMPARISON: usize = 400;

struct Graph {
    terms: Terms,
    outgoing: Vec<BTreeMap<usize, Term>>,
    incoming: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn link(&mut self, from: usize, term: Term, to: usize) -> Result<(), Error> {
        let edge = self.outgoing[from].entry(to).or_insert(EMPTY);
        *edge = self.terms.tidy_union(*edge, term);
        self.incoming[to].insert(from);
        Ok(self.terms.check_limits(*edge)?)
    }

    /// How much eliminating the state would add; and, to keep long chains balanced, how much it would join.
    fn weight(&self, state: usize) -> (u64, u64) {
        let size = |term: &Term| u64::from(self.terms.size(*term));
        let tally = |(count, sum): (u64, u64), term: &Term| (count + 1, sum + size(term));
        let others = self.incoming[state].iter().filter(|&&from| from != state);
        let (ins, in_size) = others.map(|&from| &self.outgoing[from][&state]).fold((0, 0), tally);
        let (outs, out_size) =
            self.outgoing[state].iter().filter(|&(&to, _)| to != state).map(|(_, term)| term).fold((0, 0), tally);
        let around = self.outgoing[state].get(&state).map_or(0, size);
        let copies = |count: u64| count.saturating_sub(1);
        (in_size * copies(outs) + out_size * copies(ins) + around * copies(ins * outs), in_size + out_size)
    }

    /// Returns the neighbours.
    fn eliminate(&mut self, state: usize, budget: &Budget) -> Result<Vec<usize>, Error> {
        let mut outgoing = std::mem::take(&mut self.outgoing[state]);
        let around = self.terms.star(outgoing.remove(&state).unwrap_or(EMPTY));
        let mut incoming = std::mem::take(&mut self.incoming[state]);
        incoming.remove(&state);
        for &to in outgoing.keys() {
            self.incoming[to].remove(&state);
        }
        for &from in &incoming {
            let before = self.outgoing[from].remove(&state).unwrap_or(EMPTY);
            for (&to, &after) in &outgoing {
                let through = self.terms.tidy_product(&[before, around, after]);
                self.link(from, through, to)?;
                budget.spend(10 + std::mem::take(&mut self.terms.work))?;
            }
        }
        Ok(incoming.into_iter().chain(outgoing.into_keys()).collect())
    }
}

fn eliminated(automaton: &Automaton, budget: &Budget) -> Result<Regex, Error> {
    let count = automaton.states().len();
    let (source, sink) = (count, count + 1);
    let (outgoing, incoming) = (vec![BTreeMap::new(); count + 2], vec![BTreeSet::new(); count + 2]);
    let mut graph = Graph { terms: Terms::new(), outgoing, incoming };
    // 1. The generalised automaton, with terms on its edges, one source and one sink.
    // Alternatives print in the order in which they were made.
    let letters: Vec<Term> = automaton.alphabet().map(|letter| graph.terms.letter(letter)).collect();
    for step in automaton.moves() {
        graph.link(step.from.index(), step.label.map_or(EPSILON, |letter| letters[letter.index()]), step.to.index())?;
        budget.spend(10 + std::mem::take(&mut graph.terms.work))?;
    }
    automaton.starts().iter().try_for_each(|start| graph.link(source, EPSILON, start.index()))?;
    automaton.finals().try_for_each(|state| graph.link(state.index(), EPSILON, sink))?;

    // 2. Eliminate the lightest state, until only the edge from source to sink is left.
    let mut weights: Vec<_> = (0..count).map(|state| Some(graph.weight(state))).collect();
    let mut heap: BinaryHeap<_> = weights.iter().zip(0..).map(|(&weight, state)| (Reverse(weight), state)).collect();
    while let Some((Reverse(weight), state)) = heap.pop() {
        if weights[state] != weight {
            continue;
        }
        weights[state] = None;
        for neighbour in graph.eliminate(state, budget)?.into_iter().filter(|&neighbour| neighbour < count) {
            budget.spend(graph.incoming[neighbour].len() + graph.outgoing[neighbour].len())?;
            weights[neighbour] = Some(graph.weight(neighbour));
            heap.push((Reverse(weights[neighbour]), neighbour));
        }
    }
    let root = graph.outgoing[source].get(&sink).copied().unwrap_or(EMPTY);
    Ok(Regex { terms: graph.terms, root, letters: automaton.letters.clone() })
}

/// An automaton on the same states that guesses where the deterministic one keeps track: every move that adds no word
/// is added, and then every move that no word needs is dropped. It turns a search for `aba` into `(a|b)*aba(a|b)*`.
fn guessing(dfa: &Automaton, budget: &Budget) -> Result<Automaton, Error> {
    let from = |state: State| Sketch { starts: vec![state], ..dfa.sketch() }.finish();
    let is_within = |left: &Automaton, right: &Automaton| {
        budget.spend(STEPS_PER_COMPARISON)?;
        let (_, counterexample) = left.word_outside(right, budget)?;
        Ok::<_, Error>(counterexample.is_none())
    };
    let mut moves = Vec::new();
    for target in dfa.states() {
        for lesser in dfa.states() {
            if is_within(&from(lesser), &from(target))? {
                moves.extend(
                    dfa.moves().iter().filter(|step| step.to == target).map(|&step| Move { to: lesser, ..step }),
                );
            }
        }
    }
    // Moves back towards the start go first, and loops on the outermost states last.
    let depth = |state: State| dfa.word_to(state).map_or(0, |word| word.len() as i64);
    let is_outer = |state: State| dfa.is_final(state) || dfa.starts().contains(&state);
    moves.sort_by_cached_key(|step| (step.from == step.to && is_outer(step.from), depth(step.to) - depth(step.from)));
    let with = |moves: Vec<Move>| Sketch { moves, ..dfa.sketch() }.finish();
    for doubtful in moves.clone() {
        let fewer: Vec<Move> = moves.iter().copied().filter(|&step| step != doubtful).collect();
        if is_within(dfa, &with(fewer.clone()))? {
            moves = fewer;
        }
    }
    Ok(with(moves).trimmed())
}

/// # Its expression
impl Automaton {
    /// An expression of the same language, by eliminating states. It can be exponential.
    pub fn to_regex(&self, budget: &Budget) -> Result<Regex, Error> {
        budget.spend(self.size())?;
        let own = self.trimmed().over(&joint_alphabet(&self.letters, &self.letters));
        let allowance = 1000 + 200 * own.size() as u64;
        let minimal = |of: &Automaton| budget.slice(allowance.min(budget.left() / 8), |part| of.minimised(part)).ok();
        let (forward, backward) = (minimal(&own), minimal(&own.reversed()).map(|dfa| dfa.reversed()));
        let small = forward.as_ref().filter(|dfa| dfa.size() <= MAX_GUESSING_SIZE);
        let guessed = small.and_then(|dfa| budget.slice(budget.left() / 2, |part| guessing(dfa, part)).ok());
        let mut best = budget.slice(budget.left() / 2, |part| eliminated(&own, part));
        for candidate in [forward, backward, guessed].into_iter().flatten() {
            let size = |regex: &Regex| regex.terms.size(regex.root);
            let found = budget.slice(budget.left() / 2, |part| eliminated(&candidate, part));
            if found.as_ref().is_ok_and(|found| best.as_ref().ok().is_none_or(|best| size(found) < size(best))) {
                best = found;
            }
        }
        best
    }
}

//! The checker's automata: running all the words of a form through one at once.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::family::Surplus;
use super::{Dfa, Factor, Form, Pivot, Proof, Rejection, Round, form_of, replaced, require};
use crate::automaton::Automaton;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::{Budget, Exhausted};

/// The states in which runs end, each with the sums of the weights of those runs.
pub(super) type Ends = BTreeMap<usize, Surplus>;

/// An automaton whose moves have weights.
pub(super) trait Machine {
    fn step(&mut self, state: usize, terminal: Terminal, budget: &Budget) -> Result<Ends, Exhausted>;
}

/// The runs of a machine on the words of a grammar.
pub(super) struct Runs<'a, M> {
    machine: M,
    grammar: &'a Grammar,
    automata: &'a [Dfa],
    budget: &'a Budget,
    /// For a state and a nonterminal: the ends found so far, and the entries that were computed from them.
    table: IndexMap<(usize, Nonterminal), (Ends, BTreeSet<usize>), FxBuildHasher>,
    pending: BTreeSet<usize>,
}

/// Returns whether that added anything.
pub(super) fn include(ends: &mut Ends, state: usize, weights: Surplus) -> bool {
    let known = ends.entry(state).or_default();
    std::mem::replace(known, known.union(weights)) != *known
}

impl<'a, M: Machine> Runs<'a, M> {
    pub fn new(machine: M, grammar: &'a Grammar, automata: &'a [Dfa], budget: &'a Budget) -> Self {
        Self { machine, grammar, automata, budget, table: IndexMap::default(), pending: BTreeSet::new() }
    }

    /// Where the form's words lead from the state: the least fixed point of the table.
    pub fn ends(&mut self, state: usize, form: &[Factor]) -> Result<Ends, Exhausted> {
        loop {
            let ends = self.follow(state, form, None)?;
            if self.pending.is_empty() {
                return Ok(ends);
            }
            while let Some(entry) = self.pending.pop_last() {
                let Some((&(from, head), _)) = self.table.get_index(entry) else { continue };
                for &production in self.grammar.rule(head) {
                    for (to, weights) in self.follow(from, &form_of(self.grammar.body(production)), Some(entry))? {
                        let (known, readers) = &mut self.table[entry];
                        if include(known, to, weights) {
                            self.budget.spend(readers.len())?;
                            self.pending.extend(readers.iter());
                        }
                    }
                }
            }
        }
    }

    /// The same, by the table as it stands.
    fn follow(&mut self, state: usize, form: &[Factor], reader: Option<usize>) -> Result<Ends, Exhausted> {
        self.budget.spend(4)?;
        let mut ends = Ends::from([(state, Surplus::ZERO)]);
        for &factor in form {
            for (from, before) in std::mem::take(&mut ends) {
                let found = match factor {
                    Factor::Terminal(terminal) => self.machine.step(from, terminal, self.budget)?,
                    Factor::Regular(number) => self.product(from, &self.automata[number as usize])?,
                    Factor::Nonterminal(head) => {
                        let entry = self.table.entry((from, head));
                        if let indexmap::map::Entry::Vacant(_) = entry {
                            self.pending.insert(entry.index());
                        }
                        let (known, readers) = entry.or_default();
                        readers.extend(reader);
                        known.clone()
                    }
                };
                self.budget.spend(4)?;
                for (to, weights) in found {
                    self.budget.spend(2 + before.len() * weights.len() / 8)?;
                    include(&mut ends, to, before.plus(weights));
                }
            }
        }
        Ok(ends)
    }

    /// Where the automaton's words lead from the state. The weights are not kept, so any are possible.
    fn product(&mut self, state: usize, automaton: &Dfa) -> Result<Ends, Exhausted> {
        let (mut ends, mut seen, mut pending) = (Ends::new(), FxHashSet::default(), vec![(0, state)]);
        while let Some((own, from)) = pending.pop() {
            if !seen.insert((own, from)) {
                continue;
            }
            if automaton.accepting[own] {
                ends.insert(from, Surplus::ANY);
            }
            for &(terminal, next) in &automaton.moves[own] {
                self.budget.spend(4)?;
                pending.extend(self.machine.step(from, terminal, self.budget)?.keys().map(|&to| (next as usize, to)));
            }
        }
        Ok(ends)
    }
}

/// A nondeterministic automaton with ε-moves, as each state's moves.
type Nfa = Vec<Vec<(Option<Terminal>, usize)>>;

/// The subset construction, as far as it is needed.
struct Subsets<'a> {
    nfa: &'a Nfa,
    sets: IndexSet<BTreeSet<usize>, FxBuildHasher>,
    steps: FxHashMap<(usize, Terminal), usize>,
}

impl Subsets<'_> {
    fn closure(&mut self, mut pending: Vec<usize>, budget: &Budget) -> Result<usize, Exhausted> {
        let mut set = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if set.insert(state) {
                budget.spend(2 + self.nfa[state].len() / 4)?;
                pending.extend(self.nfa[state].iter().filter(|(label, _)| label.is_none()).map(|&(_, to)| to));
            }
        }
        Ok(self.sets.insert_full(set).0)
    }
}

impl Machine for Subsets<'_> {
    fn step(&mut self, set: usize, terminal: Terminal, budget: &Budget) -> Result<Ends, Exhausted> {
        if !self.steps.contains_key(&(set, terminal)) {
            budget.spend(self.sets[set].iter().map(|&state| 1 + self.nfa[state].len() / 16).sum())?;
            let moves = self.sets[set].iter().flat_map(|&state| &self.nfa[state]);
            let targets = moves.filter(|(label, _)| *label == Some(terminal)).map(|&(_, to)| to).collect();
            let next = self.closure(targets, budget)?;
            self.steps.insert((set, terminal), next);
        }
        Ok(Ends::from([(self.steps[&(set, terminal)], Surplus::ZERO)]))
    }
}

/// The automaton accepts each word of the grammar.
pub(in crate::language) fn check_within_automaton(
    grammar: &Grammar,
    automaton: &Automaton,
    budget: &Budget,
) -> Result<(), Rejection> {
    budget.spend(automaton.states().len() + automaton.moves().len())?;
    let (start, end) = (automaton.states().len(), automaton.states().len() + 1);
    let mut nfa: Nfa = vec![Vec::new(); end + 1];
    nfa[start].extend(automaton.starts().iter().map(|state| (None, state.index())));
    automaton
        .states()
        .filter(|&state| automaton.is_final(state))
        .for_each(|state| nfa[state.index()].push((None, end)));
    for step in automaton.moves() {
        match step.label.map(|letter| grammar.terminal(automaton.letter_name(letter))) {
            Some(None) => {}
            label => nfa[step.from.index()].push((label.flatten(), step.to.index())),
        }
    }
    let bounds = Bounds { grammar, automata: &[], budget, lower: FxHashMap::default() };
    bounds.check_accepted(&[Factor::Nonterminal(grammar.start())], &nfa, start, end)
}

/// The lower bounds that have been checked.
pub(super) struct Bounds<'a> {
    grammar: &'a Grammar,
    automata: &'a [Dfa],
    budget: &'a Budget,
    lower: FxHashMap<Nonterminal, u32>,
}

impl<'a> Bounds<'a> {
    pub fn checked(grammar: &'a Grammar, proof: &'a Proof, budget: &'a Budget) -> Result<Self, Rejection> {
        let mut bounds = Self { grammar, automata: &proof.automata, budget, lower: FxHashMap::default() };
        for round in &proof.rounds {
            bounds.check_round(round)?;
            bounds.lower.extend(round.bounds.iter().copied());
        }
        Ok(bounds)
    }

    /// Each word of the left form is in a lower bound of the right ones.
    pub fn check_within(&self, left: &[Factor], right: &[Form]) -> Result<(), Rejection> {
        let mut nfa = vec![Vec::new(); 2];
        right.iter().try_for_each(|form| self.add_path(&mut nfa, 0, form, 1))?;
        self.check_accepted(left, &nfa, 0, 1)
    }

    fn check_round(&self, round: &Round) -> Result<(), Rejection> {
        // Each member has a state, from which a path leads to `outside` on each of its words. For the pivot `First`
        // the paths lead the other way.
        let outside = round.bounds.len();
        let states: FxHashMap<Factor, usize> =
            round.bounds.iter().enumerate().map(|(state, &(head, _))| (Factor::Nonterminal(head), state)).collect();
        let directed = |own, other| if round.pivot == Pivot::First { (other, own) } else { (own, other) };
        let mut nfa = vec![Vec::new(); outside + 1];
        for (own, &(head, _)) in round.bounds.iter().enumerate() {
            for body in self.grammar.rule(head).iter().map(|&production| form_of(self.grammar.body(production))) {
                let is_pivot = |at: usize| match round.pivot {
                    Pivot::First => at == 0,
                    Pivot::Last => at + 1 == body.len(),
                    Pivot::Anywhere => true,
                };
                let pivots: Vec<usize> =
                    (0..body.len()).filter(|&at| is_pivot(at) && states.contains_key(&body[at])).collect();
                if pivots.is_empty() {
                    let (from, to) = directed(own, outside);
                    self.add_path(&mut nfa, from, &body, to)?;
                }
                for at in pivots {
                    let (from, to) = directed(own, states[&body[at]]);
                    self.add_path(&mut nfa, from, &replaced(&body, at..at + 1, &[]), to)?;
                }
            }
        }
        let terminals: FxHashSet<Terminal> = nfa.iter().flatten().filter_map(|&(label, _)| label).collect();
        require(round.pivot != Pivot::Anywhere || terminals.len() <= 1)?;
        round.bounds.iter().enumerate().try_for_each(|(own, &(_, number))| {
            let (from, to) = directed(own, outside);
            self.check_accepted(&[Factor::Regular(number)], &nfa, from, to)
        })
    }

    /// Adds paths that read only words of the form; none, if a nonterminal has no bound.
    fn add_path(&self, nfa: &mut Nfa, from: usize, form: &[Factor], to: usize) -> Result<(), Exhausted> {
        self.budget.spend(4 + 4 * form.len())?;
        if form.iter().any(|factor| matches!(factor, Factor::Nonterminal(head) if !self.lower.contains_key(head))) {
            return Ok(());
        }
        let mut last = from;
        for factor in form {
            let next = nfa.len();
            nfa.push(Vec::new());
            let number = match factor {
                Factor::Terminal(terminal) => {
                    nfa[last].push((Some(*terminal), next));
                    last = next;
                    continue;
                }
                Factor::Regular(number) => *number,
                Factor::Nonterminal(head) => self.lower[head],
            };
            let automaton = &self.automata[number as usize];
            let first = nfa.len();
            nfa[last].push((None, first));
            for (moves, &accepts) in automaton.moves.iter().zip(&automaton.accepting) {
                self.budget.spend(4 + moves.len())?;
                let copied = moves.iter().map(|&(terminal, to)| (Some(terminal), first + to as usize));
                nfa.push(copied.chain(accepts.then_some((None, next))).collect());
            }
            last = next;
        }
        nfa[last].push((None, to));
        Ok(())
    }

    /// Each word of the form leads from the one state to the other.
    fn check_accepted(&self, form: &[Factor], nfa: &Nfa, from: usize, to: usize) -> Result<(), Rejection> {
        let mut subsets = Subsets { nfa, sets: IndexSet::default(), steps: FxHashMap::default() };
        let start = subsets.closure(vec![from], self.budget)?;
        let mut runs = Runs::new(subsets, self.grammar, self.automata, self.budget);
        let ends = runs.ends(start, form)?;
        require(ends.keys().all(|&set| runs.machine.sets[set].contains(&to)))
    }
}

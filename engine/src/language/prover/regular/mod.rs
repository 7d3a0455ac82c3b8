//! The regular languages that a search knows: those of nonterminals, lower bounds for the others, and their quotients.
//!
//! Each is kept as its minimal automaton, numbered in one way, so equal languages are equal [`Factor`]s. `bounds`
//! finds those of the nonterminals, and `inclusion` tests a form against one. Any of this can be exponential, so a caller
//! gives it a slice of its budget.

mod bounds;
mod inclusion;

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automaton::{Letter, Sketch, State};
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::language::proof::{Dfa, Factor, Form, Round, form_of};
use crate::{Budget, Exhausted};

/// One end of a word or form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum End {
    Front,
    Back,
}

impl Dfa {
    pub(in crate::language) fn step(&self, state: u32, terminal: Terminal) -> Option<u32> {
        let moves = &self.moves[state as usize];
        moves.binary_search_by_key(&terminal, |&(label, _)| label).ok().map(|at| moves[at].1)
    }

    /// Copies it into the sketch, with no state final, and returns its start.
    fn copy_into(&self, sketch: &mut Sketch) -> State {
        let first = sketch.accepting.len() as u32;
        for moves in &self.moves {
            let from = add_state(sketch);
            moves.iter().for_each(|&(label, to)| sketch.add_move(from, Some(Letter(label.0)), State(first + to)));
        }
        State(first)
    }

    pub(in crate::language) fn sketch(&self, grammar: &Grammar) -> Sketch {
        let mut sketch = Sketch::over(grammar.terminal_names());
        sketch.starts = vec![self.copy_into(&mut sketch)];
        sketch.accepting.clone_from(&self.accepting);
        sketch
    }
}

fn add_state(sketch: &mut Sketch) -> State {
    sketch.accepting.push(false);
    State::at(sketch.accepting.len() - 1)
}

#[derive(Clone)]
pub(in crate::language) struct Regulars<'a> {
    grammar: &'a Grammar,
    pub(super) automata: IndexSet<Dfa, FxBuildHasher>,
    pub(super) rounds: Vec<Round>,
    lower: Vec<Option<u32>>,
    /// Whether the lower bound is the nonterminal's whole language.
    is_exact: Vec<bool>,
    unions: FxHashMap<Vec<Form>, Option<u32>>,
    peeled: FxHashMap<(u32, End), Vec<Form>>,
}

impl<'a> Regulars<'a> {
    /// Knows nothing yet.
    pub fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.nonterminals().len();
        let (automata, rounds, unions, peeled) = Default::default();
        Self { grammar, automata, rounds, lower: vec![None; count], is_exact: vec![false; count], unions, peeled }
    }

    /// The bodies that have a word.
    pub(super) fn bodies(&self, head: Nonterminal) -> impl Iterator<Item = Form> + use<'a> {
        let grammar = self.grammar;
        let useful = grammar.rule(head).iter().filter(|&&production| grammar.is_useful_production(production));
        useful.map(|&production| form_of(grammar.body(production)))
    }

    pub fn dfa(&self, number: u32) -> &Dfa {
        &self.automata[number as usize]
    }

    /// The number of the automaton of a nonterminal or regular factor, if its whole language has one.
    pub fn exact(&self, factor: Factor) -> Option<u32> {
        match factor {
            Factor::Nonterminal(head) if self.is_exact[head.index()] => self.lower[head.index()],
            Factor::Regular(number) => Some(number),
            _ => None,
        }
    }

    pub(super) fn is_regular(&self, factor: Factor) -> bool {
        matches!(factor, Factor::Terminal(_)) || self.exact(factor).is_some()
    }

    /// The number of the sketch's language, unless that is empty.
    fn intern(&mut self, sketch: Sketch, budget: &Budget) -> Result<Option<u32>, Exhausted> {
        budget.spend(300 + 10 * (sketch.accepting.len() + sketch.moves.len()))?;
        let minimal = sketch.finish().trimmed().minimised(budget).map_err(|_| Exhausted)?;
        let mut order: IndexSet<State, FxBuildHasher> = minimal.starts().iter().copied().collect();
        let mut dfa = Dfa { moves: Vec::new(), accepting: Vec::new() };
        while let Some(&state) = order.get_index(dfa.moves.len()) {
            let moves = minimal.moves_from(state).iter();
            let moves = moves.filter_map(|step| Some((Terminal(step.label?.0), order.insert_full(step.to).0 as u32)));
            dfa.moves.push(moves.collect());
            dfa.accepting.push(minimal.is_final(state));
        }
        Ok(dfa.accepting.contains(&true).then(|| self.automata.insert_full(dfa).0 as u32))
    }

    fn add_path(
        &self,
        sketch: &mut Sketch,
        from: State,
        form: &[Factor],
        to: State,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let mut last = from;
        for &factor in form {
            budget.spend(4)?;
            let next = add_state(sketch);
            let bound =
                if let Factor::Nonterminal(head) = factor { self.lower[head.index()] } else { self.exact(factor) };
            if let Factor::Terminal(terminal) = factor {
                sketch.add_move(last, Some(Letter(terminal.0)), next);
            } else if let Some(dfa) = bound.map(|number| self.dfa(number)) {
                budget.spend(dfa.moves.iter().map(|moves| 2 + moves.len()).sum())?;
                let start = dfa.copy_into(sketch);
                sketch.add_move(last, None, start);
                let finals = (0..dfa.accepting.len()).filter(|&state| dfa.accepting[state]);
                finals.for_each(|state| sketch.add_move(State::at(start.index() + state), None, next));
            }
            last = next;
        }
        sketch.add_move(last, None, to);
        Ok(())
    }

    /// A lower bound for the union of the forms, which is exact if all their factors are regular.
    pub(super) fn union(&mut self, forms: &[Form], budget: &Budget) -> Result<Option<u32>, Exhausted> {
        if let Some(&known) = self.unions.get(forms) {
            return Ok(known);
        }
        let mut sketch = Sketch::over(self.grammar.terminal_names());
        let [start, end] = [(); 2].map(|()| add_state(&mut sketch));
        (sketch.starts, sketch.accepting[end.index()]) = (vec![start], true);
        forms.iter().try_for_each(|form| self.add_path(&mut sketch, start, form, end, budget))?;
        let number = self.intern(sketch, budget)?;
        self.unions.insert(forms.to_vec(), number);
        Ok(number)
    }

    /// The language as a form: its word if it has but one, and otherwise itself.
    pub(super) fn form(&self, number: u32) -> Form {
        let Dfa { moves, accepting } = self.dfa(number);
        if moves.iter().zip(accepting).all(|(moves, &accepts)| moves.len() == usize::from(!accepts)) {
            return moves.iter().flatten().map(|&(terminal, _)| Factor::Terminal(terminal)).collect();
        }
        vec![Factor::Regular(number)]
    }

    /// The language as a union, split by the terminal at one end. Terminals that leave the same rest stay together as a
    /// class, unless the language is only that class.
    pub(super) fn peel(&mut self, number: u32, end: End, budget: &Budget) -> Result<Vec<Form>, Exhausted> {
        if let Some(known) = self.peeled.get(&(number, end)) {
            return Ok(known.clone());
        }
        let mut classes: IndexMap<Vec<u32>, Vec<Form>, FxBuildHasher> = IndexMap::default();
        for (terminal, states) in self.cuts(number, end, budget)? {
            classes.entry(states).or_default().push(vec![Factor::Terminal(terminal)]);
        }
        let mut forms = if self.dfa(number).accepting[0] { vec![Form::new()] } else { Vec::new() };
        for (states, terminals) in classes {
            let Some(class) = self.union(&terminals, budget)? else { continue };
            if class == number {
                forms.extend(terminals);
            } else {
                forms.push(self.beside_rest(self.form(class), number, end, &states, budget)?);
            }
        }
        self.peeled.insert((number, end), forms.clone());
        Ok(forms)
    }

    /// The language's words that have this terminal at one end, if there are any.
    pub(super) fn with_end(
        &mut self,
        number: u32,
        end: End,
        terminal: Terminal,
        budget: &Budget,
    ) -> Result<Option<Form>, Exhausted> {
        let Some(states) = self.cuts(number, end, budget)?.remove(&terminal) else { return Ok(None) };
        self.beside_rest(vec![Factor::Terminal(terminal)], number, end, &states, budget).map(Some)
    }

    /// For each terminal at that end of a word, the states between it and the rest.
    fn cuts(&self, number: u32, end: End, budget: &Budget) -> Result<BTreeMap<Terminal, Vec<u32>>, Exhausted> {
        let (dfa, mut cuts) = (self.dfa(number), BTreeMap::<Terminal, Vec<u32>>::new());
        for (from, moves) in dfa.moves.iter().enumerate() {
            budget.spend(1 + moves.len())?;
            for &(terminal, to) in moves {
                match end {
                    End::Front if from == 0 => cuts.entry(terminal).or_default().push(to),
                    End::Back if dfa.accepting[to as usize] => cuts.entry(terminal).or_default().push(from as u32),
                    _ => {}
                }
            }
        }
        Ok(cuts)
    }

    fn beside_rest(
        &mut self,
        piece: Form,
        number: u32,
        end: End,
        states: &[u32],
        budget: &Budget,
    ) -> Result<Form, Exhausted> {
        let mut sketch = self.dfa(number).sketch(self.grammar);
        match end {
            End::Front => sketch.starts = states.iter().copied().map(State).collect(),
            End::Back => {
                sketch.accepting.fill(false);
                states.iter().for_each(|&state| sketch.accepting[state as usize] = true);
            }
        }
        let rest = self.intern(sketch, budget)?.map(|rest| self.form(rest)).unwrap_or_default();
        Ok(if end == End::Front { [piece, rest] } else { [rest, piece] }.concat())
    }
}

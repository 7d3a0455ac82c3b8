//! From a grammar without self-embedding to a finite automaton, after Nederhof (2000).
//!
//! Each group of nonterminals that use one another recurses on one side only, and so becomes a set of loops. A group
//! is copied once for each state to which it must return. For a linear grammar that is once, but it can be exponential.

use rustc_hash::FxHashMap;

use crate::automaton::{Automaton, Letter, Sketch, State, check_size};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::graph::Components;
use crate::{Budget, Error};

/// Where to go on; `None` accepts.
type Exit = Option<State>;

struct Unfolding<'a> {
    grammar: &'a Grammar,
    components: Components,
    /// For each component: whether it derives anything but ε, and whether it recurses on the left.
    solid: Vec<bool>,
    recurses_left: Vec<bool>,
    sketch: Sketch,
    /// The state from which the symbol is read, and then the exit taken.
    entries: FxHashMap<(Symbol, Exit), State>,
    pending: Vec<(Nonterminal, Exit, State)>,
    end: Option<State>,
    /// How many states are named after each nonterminal's rule.
    parts: Vec<u32>,
}

impl Grammar {
    pub(super) fn unfolded(&self, budget: &Budget) -> Result<Automaton, Error> {
        budget.spend(self.size())?;
        let components = self.useful_graph().components();
        let growth = self.growth(&components);
        if growth.iter().any(|growth| growth.left && growth.right) {
            return Err(Error::NotProvedRegular);
        }
        let mut unfolding = Unfolding {
            grammar: self,
            components,
            solid: growth.iter().map(|growth| growth.solid).collect(),
            recurses_left: growth.iter().map(|growth| growth.right).collect(),
            sketch: Sketch::over(self.terminal_names()),
            entries: FxHashMap::default(),
            pending: Vec::new(),
            end: None,
            parts: vec![0; self.nonterminals().len()],
        };
        let start = unfolding.entry(self.start().into(), None, self.start());
        unfolding.sketch.starts.push(start);
        while let Some((head, exit, entry)) = unfolding.pending.pop() {
            unfolding.expand(head, exit, entry, budget)?;
        }
        Ok(unfolding.sketch.finish_renaming())
    }
}

impl Unfolding<'_> {
    fn component(&self, nonterminal: Nonterminal) -> usize {
        self.components.of[nonterminal.index()] as usize
    }

    fn part_of(&mut self, owner: Nonterminal) -> State {
        self.parts[owner.index()] += 1;
        self.sketch.add_state(&format!("{}_{}", self.grammar.name(owner), self.parts[owner.index()]), false)
    }

    fn state_of(&mut self, exit: Exit) -> State {
        exit.unwrap_or_else(|| *self.end.get_or_insert_with(|| self.sketch.add_state("end", true)))
    }

    fn entry(&mut self, symbol: Symbol, exit: Exit, owner: Nonterminal) -> State {
        if let Some(&known) = self.entries.get(&(symbol, exit)) {
            return known;
        }
        let state = match symbol {
            Symbol::Terminal(_) => {
                let state = self.part_of(owner);
                self.read(state, &[symbol], exit, owner);
                state
            }
            Symbol::Nonterminal(head) => {
                // Where recursion is on the left, a nonterminal's name goes to the state after it.
                let name = if self.recurses_left[self.component(head)] { "start" } else { self.grammar.name(head) };
                let state = self.sketch.add_state(name, false);
                self.pending.push((head, exit, state));
                state
            }
        };
        self.entries.insert((symbol, exit), state);
        state
    }

    /// Adds a path that reads the symbols.
    fn read(&mut self, from: State, symbols: &[Symbol], exit: Exit, owner: Nonterminal) {
        let first = symbols.first().and_then(|symbol| symbol.terminal());
        let rest = &symbols[usize::from(first.is_some())..];
        let next = rest.iter().rev().fold(exit, |next, &symbol| Some(self.entry(symbol, next, owner)));
        if first.is_none() && next.is_none() {
            self.sketch.accepting[from.index()] = true;
        } else if first.is_some() || next != Some(from) {
            let to = self.state_of(next);
            self.sketch.add_move(from, first.map(|terminal| Letter(terminal.0)), to);
        }
    }

    fn expand(&mut self, head: Nonterminal, exit: Exit, entry: State, budget: &Budget) -> Result<(), Error> {
        let (grammar, component) = (self.grammar, self.component(head));
        let recurses_left = self.recurses_left[component];
        // Left recursion unfolds its whole group at once, with a state for having read each member.
        let mut members = vec![head];
        let mut after: FxHashMap<Nonterminal, State> = FxHashMap::default();
        if recurses_left {
            members = self.components.members[component].iter().copied().map(Nonterminal).collect();
            after.extend(members.iter().map(|&member| (member, self.sketch.add_state(grammar.name(member), false))));
        }
        for &member in &members {
            for &production in
                grammar.rule(member).iter().filter(|&&production| grammar.is_useful_production(production))
            {
                let is_solid =
                    |symbol: &Symbol| symbol.nonterminal().is_none_or(|other| self.solid[self.component(other)]);
                let body: Vec<Symbol> = grammar.body(production).iter().copied().filter(is_solid).collect();
                budget.spend(10 + 10 * grammar.body(production).len())?;
                let exit = after.get(&member).copied().or(exit);
                match body.first().and_then(|first| after.get(&first.nonterminal()?)) {
                    Some(&from) => self.read(from, &body[1..], exit, member),
                    None => self.read(entry, &body, exit, member),
                }
                check_size(self.sketch.accepting.len(), self.sketch.moves.len())?;
            }
        }
        if let Some(&done) = after.get(&head) {
            self.read(done, &[], exit, head);
        }
        Ok(())
    }
}

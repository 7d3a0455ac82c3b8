//! Pushdown automata from grammars, from one another, and from a product with a finite automaton.

use std::sync::Arc;

use super::{Acceptance, Pda, PdaMove, StackSymbol, Usage};
use crate::automaton::joint_alphabet;
use crate::automaton::products::Pairs;
use crate::automaton::{Automaton, Letter, Move, Sketch, State, check_size};
use crate::charset::alphabets;
use crate::grammar::{Grammar, Symbol};
use crate::interning::{Names, Strings};
use crate::{Budget, Error, Refusal};

fn silent(from: State, to: State) -> Move {
    Move { from, label: None, to }
}

/// A new symbol, of one character if any of the usual ones is free.
fn add_bottom_mark(symbols: &mut Names) -> StackSymbol {
    let wishes =
        ["Z", "X", "Y", "W"].into_iter().map(String::from).chain((0usize..).map(|number| format!("Z{number}")));
    let mut free = wishes.filter(|wish| symbols.find(wish).is_none());
    let name = free.next().unwrap_or_default();
    StackSymbol::at(symbols.intern(&name))
}

fn control(sketch: Sketch, moves: &[PdaMove]) -> Arc<Automaton> {
    Arc::new(Sketch { moves: moves.iter().map(PdaMove::without_stack).collect(), ..sketch }.finish_renaming())
}

/// # Constructions
///
/// Each returns a new automaton, with ids of its own.
impl Pda {
    /// The automaton that expands the nonterminal on top of its stack, and matches the terminal.
    pub(crate) fn of_grammar(grammar: &Grammar) -> Pda {
        let nonterminals = grammar.nonterminals().map(|head| grammar.name(head));
        let names: Strings = grammar.terminal_names().iter().chain(nonterminals).collect();
        let mut symbols = names.made_distinct();
        let bottom = add_bottom_mark(&mut symbols);
        let stacked = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => StackSymbol(terminal.0),
            Symbol::Nonterminal(head) => StackSymbol::at(grammar.terminals().len() + head.index()),
        };
        let mut sketch = Sketch::over(grammar.terminal_names());
        let [start, work, accept] = ["start", "loop", "accept"].map(|name| sketch.add_state(name, name == "accept"));
        sketch.starts.push(start);
        let mut moves = vec![
            PdaMove::new(silent(start, work), &[], &[stacked(grammar.start().into()), bottom]),
            PdaMove::new(silent(work, accept), &[bottom], &[]),
        ];
        for production in grammar.productions() {
            let body: Vec<StackSymbol> = grammar.body(production).iter().copied().map(stacked).collect();
            moves.push(PdaMove::new(silent(work, work), &[stacked(grammar.head(production).into())], &body));
        }
        for terminal in grammar.terminals() {
            let matching = Move { from: work, label: Some(Letter(terminal.0)), to: work };
            moves.push(PdaMove::new(matching, &[stacked(terminal.into())], &[]));
        }
        Pda::new(control(sketch, &moves), symbols, moves, Vec::new(), Acceptance::FinalState)
    }

    /// The same language, accepted by empty stack.
    pub fn to_empty_stack(&self) -> Pda {
        if self.acceptance() == Acceptance::EmptyStack {
            self.clone()
        } else {
            self.accepting_by(Acceptance::EmptyStack)
        }
    }

    /// The same language, accepted by final state.
    pub fn to_final_state(&self) -> Pda {
        if self.acceptance() == Acceptance::FinalState {
            self.clone()
        } else {
            self.accepting_by(Acceptance::FinalState)
        }
    }

    /// The same language, accepted in another way. A mark under the stack shows when that is empty, and keeps it from
    /// emptying by accident.
    pub(crate) fn accepting_by(&self, acceptance: Acceptance) -> Pda {
        let (old, mut sketch) = (self.control(), self.control().sketch());
        let (mut symbols, mut moves) = (self.symbols.clone(), self.moves().to_vec());
        let bottom = add_bottom_mark(&mut symbols);
        sketch.accepting.fill(false);
        let by_state = acceptance == Acceptance::FinalState;
        let last = sketch.add_state(if by_state { "accept" } else { "drain" }, by_state);
        let needed: &[StackSymbol] = if self.acceptance() == Acceptance::FinalState { &[] } else { &[bottom] };
        let ends = old.states().filter(|&state| self.acceptance() == Acceptance::EmptyStack || old.is_final(state));
        moves.extend(ends.map(|state| PdaMove::new(silent(state, last), needed, &[])));
        if needed.is_empty() {
            let drained = self.stack_symbols().chain([bottom]);
            moves.extend(drained.map(|symbol| PdaMove::new(silent(last, last), &[symbol], &[])));
        }
        Pda::new(control(sketch, &moves), symbols, moves, [self.initial_stack(), &[bottom]].concat(), acceptance)
    }

    /// [`Self::without_useless`] for a file, of which something must be left.
    pub(crate) fn trimmed(&self, budget: &Budget) -> Result<Pda, Refusal> {
        if !self.state_usage(budget)?.contains(&Usage::Useful) {
            return Err(Refusal::EmptyLanguage);
        }
        Ok(self.without_useless(budget)?)
    }

    /// The same language, with only the moves that accepting runs take.
    ///
    /// Other states stay, but as neither start nor final. The empty language keeps its start states.
    pub fn without_useless(&self, budget: &Budget) -> Result<Pda, Error> {
        let (mut sketch, states) = (self.control().sketch(), self.state_usage(budget)?);
        if states.contains(&Usage::Useful) {
            sketch.starts.retain(|start| states[start.index()] == Usage::Useful);
        }
        sketch.accepting.iter_mut().zip(states).for_each(|(accepts, usage)| *accepts &= usage == Usage::Useful);
        let useful = self.moves().iter().zip(self.move_usage(budget)?).filter(|(_, usage)| **usage == Usage::Useful);
        let moves: Vec<PdaMove> = useful.map(|(step, _)| step.clone()).collect();
        Ok(Pda::new(
            control(sketch, &moves),
            self.symbols.clone(),
            moves,
            self.initial_stack().into(),
            self.acceptance(),
        ))
    }

    /// The automaton of its words that the finite automaton rejects.
    pub fn difference(&self, finite: &Automaton, budget: &Budget) -> Result<Pda, Error> {
        self.intersection(&finite.complement_beside(self.control(), budget)?, budget)
    }

    /// The automaton of its words that the finite automaton accepts: their product, as far as the moves reach.
    pub fn intersection(&self, finite: &Automaton, budget: &Budget) -> Result<Pda, Error> {
        let letters = joint_alphabet(&self.control().letters, &finite.letters);
        if self.control().letters.iter().any(|name| letters.find(name).is_none()) {
            return self.over(&letters).intersection(finite, budget);
        }
        let (own, finite) = (self.control(), finite.over(&self.control().letters).without_epsilon(budget)?.trimmed());
        let mut pairs = Pairs::of_starts(own, &finite)?;
        let mut sketch = Sketch { starts: (0..pairs.0.len()).map(State::at).collect(), ..Sketch::over(&own.letters) };
        let (mut moves, mut size) = (Vec::new(), 0);
        let ignores_state = self.acceptance() == Acceptance::EmptyStack;
        while let Some(&[first, second]) = pairs.0.get_index(sketch.accepting.len()) {
            let from = State::at(sketch.accepting.len());
            sketch.accepting.push((ignores_state || own.is_final(first)) && finite.is_final(second));
            for step in self.moves_from(first) {
                let waiting = [silent(second, second)];
                budget.spend(1)?;
                for partner in if step.label.is_some() { finite.moves_on(second, step.label) } else { &waiting } {
                    size += 2 + step.pop.len() + step.push.len();
                    budget.spend(20)?;
                    check_size(pairs.0.len(), size)?;
                    moves.push(PdaMove { from, to: pairs.state([step.to, partner.to]), ..step.clone() });
                }
            }
        }
        let control = control(Sketch { names: pairs.names(own, &finite), ..sketch }, &moves);
        let acceptance = if ignores_state { Acceptance::Both } else { self.acceptance() };
        Ok(Pda::new(control, self.symbols.clone(), moves, self.initial_stack().into(), acceptance))
    }

    /// The same automaton over letters that split its sets.
    pub(crate) fn over(&self, letters: &Arc<Names>) -> Pda {
        let parts = alphabets::parts(&self.control().letters, letters);
        let split = |step: &PdaMove| match step.label {
            None => vec![step.clone()],
            Some(old) => {
                parts[old.index()].iter().map(|&new| PdaMove { label: Some(Letter::at(new)), ..step.clone() }).collect()
            }
        };
        let (control, moves) = (self.control().over(letters), self.moves().iter().flat_map(split).collect());
        Pda::new(Arc::new(control), self.symbols.clone(), moves, self.initial_stack().into(), self.acceptance())
    }
}

/// # As a pushdown automaton
impl Automaton {
    /// The same automaton, with a stack that it never uses.
    pub fn to_pda(&self) -> Pda {
        let moves = self.moves().iter().map(|&step| PdaMove::new(step, &[], &[])).collect();
        Pda::new(Arc::new(self.clone()), Names::default(), moves, Vec::new(), Acceptance::FinalState)
    }
}

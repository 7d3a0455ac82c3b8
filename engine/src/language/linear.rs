//! From finite automata to linear grammars: a nonterminal for each state, and a production for each move.

use crate::automaton::{Automaton, Letter, Sketch, State};
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
use crate::interning::Strings;
use crate::{Budget, Error};

/// # Linear grammars
impl Automaton {
    /// A right-linear grammar of the same language, with one parse tree for each accepting path.
    pub fn to_grammar(&self) -> Grammar {
        let has_one_start = self.starts().len() == 1;
        let names: Strings =
            self.states().map(|state| self.state_name(state)).chain((!has_one_start).then_some("S")).collect();
        let mut builder = GrammarBuilder::with_names(self.letters.clone(), names.made_distinct());
        let head = |state: State| Nonterminal(state.0);
        let start = if has_one_start { head(self.starts()[0]) } else { Nonterminal::at(self.states().len()) };
        if !has_one_start {
            for &state in self.starts() {
                builder.production(start, &[head(state).into()]);
            }
        }
        for state in self.states() {
            for step in self.moves_from(state) {
                let read = step.label.map(|Letter(letter)| Symbol::from(Terminal(letter)));
                builder.production(head(state), &read.into_iter().chain([head(step.to).into()]).collect::<Vec<_>>());
            }
            if self.is_final(state) {
                builder.production(head(state), &[]);
            }
        }
        builder.finish(start)
    }

    /// A grammar of the same language, with only productions `A → aB` and `A → ε`.
    pub fn to_right_linear(&self, budget: &Budget) -> Result<Grammar, Error> {
        let mut sketch = self.trimmed().sketch();
        if sketch.starts.len() > 1 {
            let start = sketch.add_state("S", false);
            std::mem::replace(&mut sketch.starts, vec![start])
                .into_iter()
                .for_each(|old| sketch.add_move(start, None, old));
        }
        let mut sketch = sketch.finish_renaming().without_epsilon(budget)?.trimmed().sketch();
        // The empty language still needs a production, and a loop keeps the form.
        if !sketch.accepting.contains(&true) && sketch.letters.len() > 0 {
            sketch.add_move(State(0), Some(Letter(0)), State(0));
        }
        Ok(sketch.finish().to_grammar())
    }

    /// A grammar of the same language, with only productions `A → Ba` and `A → ε`.
    pub fn to_left_linear(&self, budget: &Budget) -> Result<Grammar, Error> {
        Ok(self.reversed().to_right_linear(budget)?.mirrored())
    }

    /// The same automaton, with numbers for names.
    pub(crate) fn numbered(&self) -> Automaton {
        Sketch { names: Strings::default(), ..self.sketch() }.finish()
    }
}

impl Grammar {
    /// The useful productions, under the same ids.
    pub(super) fn useful_part(&self) -> Grammar {
        let mut builder = self.with_same_symbols();
        for production in self.productions().filter(|&production| self.is_useful_production(production)) {
            builder.push(self.head(production), self.body(production));
        }
        builder.finish(self.start())
    }
}

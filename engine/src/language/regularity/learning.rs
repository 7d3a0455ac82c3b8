//! Guesses a grammar's finite automaton. A guess counts only once a comparison has proved it equal to the grammar.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automaton::{Automaton, Letter, Sketch, State};
use crate::grammar::{Earley, Grammar, Terminal};
use crate::language::proof::Factor;
use crate::language::prover::Regulars;
use crate::language::{Claim, Comparison, Explanation, Language};
use crate::{Budget, Exhausted};

/// A language that needs more states is taken not to be regular.
const MAX_STATES: usize = 100;

type Word = Vec<Terminal>;

fn compared(grammar: &Grammar, guess: &Automaton, budget: &Budget) -> Comparison {
    Language::Grammar(grammar).compare(Language::Automaton(guess), Claim::Equal, budget)
}

/// The guess is the start symbol's lower bound, if that has turned out to be its whole language.
pub(super) fn by_bounds(grammar: &Grammar, budget: &Budget) -> Option<(Automaton, Explanation)> {
    let mut regulars = Regulars::new(grammar);
    budget.slice(budget.left() / 4, |part| regulars.bound_nonterminals(part));
    let guess = regulars.dfa(regulars.exact(Factor::Nonterminal(grammar.start()))?).sketch(grammar).finish();
    let Comparison::Holds { explanation, .. } = compared(grammar, &guess, budget) else { return None };
    Some((guess, explanation))
}

/// Angluin's L*, in which every suffix of a counterexample becomes a test (Maler and Pnueli, 1995).
pub(super) fn by_queries(grammar: &Grammar, budget: &Budget) -> Option<(Automaton, Explanation)> {
    let mut table =
        Table { grammar, parser: Earley::new(grammar), known: FxHashMap::default(), tests: vec![Word::new()] };
    loop {
        let guess = table.guess(budget).ok()?;
        match budget.slice(budget.left() / 4 * 3, |part| compared(grammar, &guess, part)) {
            Comparison::Holds { explanation, .. } => return Some((guess, explanation)),
            Comparison::Unknown { .. } => return None,
            Comparison::Fails { word, .. } if word.len() > 2 * MAX_STATES => return None,
            Comparison::Fails { word, .. } => {
                let word: Word = word.iter().map(|name| grammar.terminal(name)).collect::<Option<_>>()?;
                for suffix in (0..word.len()).map(|from| word[from..].to_vec()) {
                    table.tests.extend((!table.tests.contains(&suffix)).then_some(suffix));
                }
            }
        }
    }
}

struct Table<'a> {
    grammar: &'a Grammar,
    parser: Earley<'a>,
    /// For each prefix that has been asked about: whether it makes a word with each of the first tests.
    known: FxHashMap<Word, Vec<bool>>,
    /// The suffixes by which prefixes are told apart. The first is ε.
    tests: Vec<Word>,
}

impl Table<'_> {
    fn row(&mut self, prefix: &Word, budget: &Budget) -> Result<Vec<bool>, Exhausted> {
        budget.spend(10 + prefix.len() + self.tests.len() / 8)?;
        let row = self.known.entry(prefix.clone()).or_default();
        for test in &self.tests[row.len()..] {
            budget.spend(10 + prefix.len() + test.len())?;
            row.push(
                self.parser.accepts(prefix.iter().chain(test).map(|&terminal| self.grammar.name(terminal)), budget)?,
            );
        }
        Ok(row.clone())
    }

    /// The automaton with a state for each row.
    fn guess(&mut self, budget: &Budget) -> Result<Automaton, Exhausted> {
        let terminals = self.grammar.useful_terminals();
        let mut prefixes: IndexMap<Vec<bool>, Word, FxBuildHasher> = IndexMap::default();
        prefixes.insert(self.row(&Word::new(), budget)?, Word::new());
        let mut sketch = Sketch { starts: vec![State(0)], ..Sketch::over(self.grammar.terminal_names()) };
        while let Some((row, prefix)) = prefixes.get_index(sketch.accepting.len()) {
            let (from, prefix) = (State::at(sketch.accepting.len()), prefix.clone());
            sketch.accepting.push(row[0]);
            for &terminal in &terminals {
                let longer = [&prefix[..], &[terminal]].concat();
                let entry = prefixes.entry(self.row(&longer, budget)?);
                sketch.add_move(from, Some(Letter(terminal.0)), State::at(entry.index()));
                entry.or_insert(longer);
            }
            if prefixes.len() > MAX_STATES {
                return Err(Exhausted);
            }
        }
        Ok(sketch.finish().trimmed().numbered())
    }
}

//! Grammars with several symbols to the left of an arrow.
//!
//! Membership is a breadth-first search over sentential forms. In a type 1 grammar no rule shortens a form, so there are
//! finitely many to try and the answer is exact. In type 0 only a derivation that is found says anything.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Grammar, Nonterminal, Symbol, Terminal};
use crate::{Budget, Exhausted};

/// About 300 MiB of forms.
const MAX_STORED_SYMBOLS: usize = 25_000_000;
/// How much longer than the word the forms of a type 0 grammar may get.
const SLACK: usize = 6;

/// Each form, with the one that it came from.
type Forms = IndexMap<Vec<Symbol>, usize, FxBuildHasher>;

/// A grammar of Chomsky's type 1 or type 0.
#[derive(Debug)]
pub struct Unrestricted {
    /// It has the names and the start symbol, and no production.
    symbols: Grammar,
    rules: Vec<[Vec<Symbol>; 2]>,
}

impl Unrestricted {
    pub(crate) fn new(symbols: Grammar, rules: Vec<[Vec<Symbol>; 2]>) -> Self {
        Self { symbols, rules }
    }

    pub(crate) fn symbols(&self) -> &Grammar {
        &self.symbols
    }

    pub(crate) fn set_start(&mut self, start: Nonterminal) {
        self.symbols.set_start(start);
    }

    /// A symbol's name, without quotes or angle brackets.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.symbols.name(symbol)
    }

    /// 1 if no rule shortens a form, `S → ε` aside where the start symbol is on no right side; otherwise 0.
    pub fn chomsky_type(&self) -> u8 {
        let start = Symbol::from(self.symbols.start());
        let start_is_free = self.rules.iter().all(|[_, right]| !right.contains(&start));
        u8::from(
            self.rules.iter().all(|[left, right]| left.len() <= right.len() || start_is_free && left[..] == [start]),
        )
    }

    /// A shortest derivation of the word, or nothing if it is proved that there is none.
    pub fn derive(&self, word: &[Terminal], budget: &Budget) -> Result<Option<Vec<Vec<Symbol>>>, Exhausted> {
        let goal: Vec<Symbol> = word.iter().copied().map(Symbol::from).collect();
        let (forms, complete) = self.explore(word.len(), Some(&goal), budget)?;
        let Some(last) = forms.get_index_of(&goal) else { return if complete { Ok(None) } else { Err(Exhausted) } };
        let chain = std::iter::successors(Some(last), |&at| (at > 0).then(|| forms[at]));
        let mut steps: Vec<Vec<Symbol>> =
            chain.filter_map(|at| forms.get_index(at)).map(|(form, _)| form.clone()).collect();
        steps.reverse();
        Ok(Some(steps))
    }

    /// Every word of at most `max_length` terminals, shortest first and then in the order of the terminals' names.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Terminal>>, Exhausted> {
        let (forms, true) = self.explore(max_length, None, budget)? else { return Err(Exhausted) };
        let words = forms
            .keys()
            .filter(|form| form.len() <= max_length)
            .filter_map(|form| form.iter().map(|symbol| symbol.terminal()).collect());
        let mut words: Vec<Vec<Terminal>> = words.collect();
        words.sort_by_cached_key(|word| {
            (word.len(), word.iter().map(|&terminal| self.name(terminal)).collect::<Vec<_>>())
        });
        Ok(words)
    }

    /// The forms that could lead to a word of this length, and whether those are certainly all.
    fn explore(&self, length: usize, goal: Option<&[Symbol]>, budget: &Budget) -> Result<(Forms, bool), Exhausted> {
        let monotone = self.chomsky_type() == 1;
        let longest = if monotone { length } else { length.saturating_add(SLACK) };
        let mut forms = Forms::from_iter([(vec![self.symbols.start().into()], 0)]);
        let (mut at, mut stored, mut complete) = (0, 0, true);
        while let Some(form) = forms.get_index(at).map(|(form, _)| form.clone()).filter(|form| goal != Some(form)) {
            budget.spend(self.rules.len() * form.len())?;
            for [left, right] in &self.rules {
                for from in
                    form.windows(left.len()).enumerate().filter(|(_, window)| window == left).map(|(from, _)| from)
                {
                    let next = [&form[..from], right, &form[from + left.len()..]].concat();
                    budget.spend(next.len() + 5)?;
                    if next.len() > longest {
                        complete &= monotone;
                    } else if !forms.contains_key(&next) {
                        stored += next.len() + 8;
                        forms.insert(next, at);
                    }
                }
            }
            if stored > MAX_STORED_SYMBOLS {
                return Err(Exhausted);
            }
            at += 1;
        }
        Ok((forms, complete))
    }
}

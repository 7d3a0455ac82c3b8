//! The slow tier: what takes a search, and so runs in the background.

use sentential_engine::Budget;
use sentential_engine::grammar::{Ambiguity, Item, LrConflict, Verdict, Wanted, Witness};
use sentential_engine::syntax::{GrammarFile, Reading};

use super::diagnostics::assertions::{self, Objection};
use super::{Code, Settings, Severity};

#[derive(Clone, Debug, Default)]
pub struct SlowResults {
    /// Nothing until a search of this very text has ended.
    pub ambiguity: Option<Ambiguity>,
    pub witnesses: Vec<Witness>,
    pub lr_conflicts: Vec<LrConflict>,
    pub word_tests: Vec<Objection>,
    pub expectations: Vec<Objection>,
}

/// Most grammars are not meant for an LR parser, so its conflicts are reported only where the file says so.
pub(super) fn lr_severity(file: &GrammarFile, settings: &Settings) -> Option<Severity> {
    let mut expectations = file.directives().iter().filter(|directive| directive.name == "expect");
    let expects_lalr =
        expectations.any(|directive| directive.argument.split([' ', '\t', ',']).any(|class| class == "lalr1"));
    settings.severity(Code::LrConflict, file.is_yacc() || expects_lalr)
}

impl SlowResults {
    pub fn compute(reading: &Reading, settings: &Settings, budget: impl Fn() -> Budget) -> Self {
        Self::default().with_word_tests(reading, &budget()).with_searches(reading, settings, budget)
    }

    /// The first stage, which is usually quick.
    pub fn with_word_tests(&self, reading: &Reading, budget: &Budget) -> Self {
        Self { word_tests: assertions::test_words(reading, budget), ..self.clone() }
    }

    /// The second stage, which may use its whole budget.
    pub fn with_searches(&self, reading: &Reading, settings: &Settings, budget: impl Fn() -> Budget) -> Self {
        let mut results = Self { word_tests: self.word_tests.clone(), ..Self::default() };
        if let Reading::Grammar(file) = reading {
            let grammar = file.grammar();
            let conflicts = |budget: Budget| grammar.lr(&budget)?.conflicts(&budget);
            results.ambiguity =
                settings.severity(Code::Ambiguous, true).map(|_| grammar.ambiguity(Wanted::EachCause, &budget()));
            results.witnesses = results.ambiguity.iter().flat_map(|found| found.witnesses.clone()).collect();
            results.lr_conflicts =
                lr_severity(file, settings).and_then(|_| conflicts(budget()).ok()).unwrap_or_default();
        }
        Self { expectations: assertions::test_expectations(reading, results.ambiguity.as_ref(), &budget), ..results }
    }

    /// What still holds after an edit, to be shown until the next search ends. Witnesses are checked again.
    pub fn carried(&self, from: &Reading, to: &Reading) -> Self {
        let claims =
            Self { word_tests: self.word_tests.clone(), expectations: self.expectations.clone(), ..Self::default() };
        let (Reading::Grammar(from), Reading::Grammar(to)) = (from, to) else { return claims };
        let (from, to) = (from.grammar(), to.grammar());
        let item = |item: Item| Some(Item { production: to.counterpart(from, item.production)?, ..item });
        let conflict = |old: &LrConflict| {
            let mut new = old.clone();
            (new.reducing, new.rival) = (item(old.reducing)?, item(old.rival)?);
            for terminal in new.lookaheads.iter_mut().flatten() {
                *terminal = to.terminal(from.name(*terminal))?;
            }
            Some(new)
        };
        Self {
            witnesses: self.witnesses.iter().filter_map(|witness| witness.carried(from, to)).collect(),
            lr_conflicts: self.lr_conflicts.iter().take(1000).filter_map(conflict).collect(),
            ..claims
        }
    }

    /// The verdict's name in JSON, once there is one.
    pub fn verdict_name(&self) -> Option<&'static str> {
        self.ambiguity.as_ref().map(|found| verdict_name(found.verdict))
    }
}

pub fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Ambiguous => "ambiguous",
        Verdict::Unambiguous(_) => "unambiguous",
        Verdict::Settled => "settled",
        _ => "unknown",
    }
}

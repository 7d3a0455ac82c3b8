//! The slow tier: what takes a search, and so runs in the background.

use sentential_engine::Budget;
use sentential_engine::grammar::{Ambiguity, Item, LrConflict, Verdict, Wanted, Witness};
use sentential_engine::syntax::{GrammarFile, Reading};

use super::comparison::Lookup;
use super::diagnostics::assertions::{self, Objection};
use super::diagnostics::{comparisons, expectations};
use super::{Code, Settings, Severity, listed_names};

#[derive(Clone, Debug, Default)]
pub struct SlowResults {
    /// Nothing until a search of this very text has ended.
    pub ambiguity: Option<Ambiguity>,
    pub witnesses: Vec<Witness>,
    pub lr_conflicts: Vec<LrConflict>,
    pub word_tests: Vec<Objection>,
    pub comparisons: Vec<Objection>,
    pub expectations: Vec<Objection>,
}

/// The parts of the slow tier, quickest first, so that a failing test does not wait for the ambiguity search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Words,
    Comparisons,
    Searches,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Words, Self::Comparisons, Self::Searches];

    pub fn has_work(self, reading: &Reading) -> bool {
        let has = |names: [&str; 2]| reading.directives().iter().any(|directive| names.contains(&&*directive.name));
        match self {
            Self::Words => has(["accept", "reject"]),
            Self::Comparisons => has(["equals", "subset-of"]),
            Self::Searches => true,
        }
    }
}

/// Most grammars are not meant for an LR parser, so its conflicts are reported only where the file says so.
pub(super) fn lr_severity(file: &GrammarFile, settings: &Settings) -> Option<Severity> {
    let mut expectations = file.directives().iter().filter(|directive| directive.name == "expect");
    let expects_lalr = expectations.any(|directive| listed_names(directive).any(|class| class == "lalr1"));
    settings.severity(Code::LrConflict, file.is_yacc() || expects_lalr)
}

impl SlowResults {
    pub fn compute(reading: &Reading, settings: &Settings, lookup: Lookup, budget: impl Fn() -> Budget) -> Self {
        Stage::ALL
            .into_iter()
            .fold(Self::default(), |results, stage| results.after(stage, reading, settings, lookup, &budget))
    }

    /// These results, with those of one stage made anew.
    pub fn after(
        &self,
        stage: Stage,
        reading: &Reading,
        settings: &Settings,
        lookup: Lookup,
        budget: impl Fn() -> Budget,
    ) -> Self {
        match stage {
            Stage::Words => Self { word_tests: assertions::test_words(reading, &budget()), ..self.clone() },
            Stage::Comparisons => Self { comparisons: comparisons::test(reading, lookup, &budget), ..self.clone() },
            Stage::Searches => self.with_searches(reading, settings, budget),
        }
    }

    /// Only what concerns the directives.
    fn claims(&self) -> Self {
        let Self { word_tests, comparisons, expectations, .. } = self;
        Self {
            word_tests: word_tests.clone(),
            comparisons: comparisons.clone(),
            expectations: expectations.clone(),
            ..Self::default()
        }
    }

    fn with_searches(&self, reading: &Reading, settings: &Settings, budget: impl Fn() -> Budget) -> Self {
        let mut results = self.claims();
        if let Reading::Grammar(file) = reading {
            let grammar = file.grammar();
            let conflicts = |budget: Budget| grammar.lr(&budget)?.conflicts(&budget);
            results.ambiguity =
                settings.severity(Code::Ambiguous, true).map(|_| grammar.ambiguity(Wanted::EachCause, &budget()));
            results.witnesses = results.ambiguity.iter().flat_map(|found| found.witnesses.clone()).collect();
            results.lr_conflicts =
                lr_severity(file, settings).and_then(|_| conflicts(budget()).ok()).unwrap_or_default();
        }
        Self { expectations: expectations::test(reading, results.ambiguity.as_ref(), &budget), ..results }
    }

    /// What still holds after an edit, to be shown until the next search ends. Witnesses are checked again.
    pub fn carried(&self, from: &Reading, to: &Reading) -> Self {
        let claims = self.claims();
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

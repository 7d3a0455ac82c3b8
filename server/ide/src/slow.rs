//! The slow tier: what takes a search, and so runs in the background.

use std::sync::Arc;

use sentential_engine::Budget;
use sentential_engine::grammar::{Ambiguity, Item, LrConflict, Verdict, Wanted, Witness};
use sentential_engine::language::RegularityVerdict;
use sentential_engine::syntax::Reading;

use crate::assumptions::Assumptions;
use crate::diagnostics::claims::{self, Unmet, comparisons, expectations, words};
use crate::diagnostics::{ambiguous, lr};
use crate::reading::whole_language;
use crate::{Code, Document, Host};

/// Only a hundred are shown, and each edit would have to carry them all.
const MAX_CARRIED_CONFLICTS: usize = 1000;

/// Nobody has asked whether a larger grammar's language is regular, and a brief search would not tell.
const MAX_PRODUCTIONS_FOR_REGULARITY: usize = 5000;

/// A sixteenth of a search's budget, for a fact that is shown in passing.
pub fn brief_budget(host: &dyn Host) -> Budget {
    host.limit(host.settings().steps() / 16, host.settings().time_limit())
}

/// What the searches have found.
#[derive(Clone, Debug, Default)]
pub struct SlowResults {
    /// Nothing until a search of this very text has ended.
    pub ambiguity: Option<Ambiguity>,
    /// Those under which that search ran.
    pub assumptions: Assumptions,
    /// Those of the last search, which may have been of an earlier text, that hold in this one.
    pub witnesses: Vec<Witness>,
    pub lr_conflicts: Vec<LrConflict>,
    /// The shift/reduce and reduce/reduce conflicts, as Bison counts them.
    pub lr_counts: Option<[usize; 2]>,
    /// Whether those are of this very text.
    pub is_current: bool,
    pub claims: UnmetClaims,
    /// These two are only ever of this very text.
    pub proved: Vec<comparisons::Proved>,
    pub regularity: Option<RegularityVerdict>,
}

/// By the stage that tests them.
#[derive(Clone, Debug, Default)]
pub struct UnmetClaims {
    words: Vec<Unmet>,
    comparisons: Vec<Unmet>,
    expectations: Vec<Unmet>,
}

impl UnmetClaims {
    pub fn iter(&self) -> impl Iterator<Item = &Unmet> {
        let Self { words, comparisons, expectations } = self;
        words.iter().chain(comparisons).chain(expectations)
    }
}

named_enum! {
    /// The parts of the slow tier, quickest first, so that a failing test does not wait for the ambiguity search.
    #[non_exhaustive]
    pub enum Stage {
        /// The words of `@accept` and `@reject`.
        Words = "words",
        /// The languages of `@equals` and `@subset-of`.
        Comparisons = "comparisons",
        /// Ambiguity, LALR(1) conflicts and `@expect`.
        Searches = "searches",
        /// Whether the language is regular, for the lens and hover. It makes no diagnostic.
        Regularity = "regularity",
    }
}

/// The slow tier.
impl Document {
    /// The stages that have work to do in this text, in the order in which to run them.
    pub fn stages(&self) -> Vec<Stage> {
        let has = |names| claims::named(self.reading(), names).next().is_some();
        let has_work = |stage: &Stage| match stage {
            Stage::Words => has(words::DIRECTIVES),
            Stage::Comparisons => has(comparisons::DIRECTIVES),
            Stage::Searches => true,
            Stage::Regularity => match self.reading() {
                Reading::Grammar(file) => {
                    let grammar = file.grammar();
                    grammar.productions().len() <= MAX_PRODUCTIONS_FOR_REGULARITY && grammar.regularity().is_none()
                }
                other => matches!(other, Reading::Pushdown(_)),
            },
        };
        Stage::all().filter(has_work).collect()
    }

    /// Runs one stage. What it finds replaces what it found before, in the diagnostics, hover, lens and overview.
    pub fn search(&mut self, stage: Stage, host: &dyn Host) {
        let mut results = SlowResults::clone(&self.slow);
        match stage {
            Stage::Words => results.claims.words = words::test(self.reading(), &host.budget()),
            Stage::Comparisons => {
                (results.proved, results.claims.comparisons) = comparisons::test(self.reading(), host)
            }
            Stage::Searches => results.search(self.reading(), host),
            Stage::Regularity => {
                results.regularity = whole_language(self.reading()).map(|own| own.regularity(&brief_budget(host)));
            }
        }
        self.slow = Arc::new(results);
    }

    /// Runs every stage.
    pub fn search_all(&mut self, host: &dyn Host) {
        for stage in self.stages() {
            self.search(stage, host);
        }
    }

    /// `ambiguous`, `unambiguous`, `settled` or `unknown`, once [`Stage::Searches`] has run on this very text.
    pub fn verdict(&self) -> Option<&'static str> {
        self.slow.ambiguity.as_ref().map(|found| verdict_name(found.verdict))
    }

    /// What every verdict on this text assumes, as clauses in which backticks mark code.
    pub fn assumptions(&self) -> Vec<String> {
        Assumptions::of(self.reading()).clauses().to_vec()
    }
}

impl SlowResults {
    /// Whether the language is regular, if [`Stage::Regularity`] has found that out.
    pub fn is_regular(&self) -> Option<bool> {
        self.regularity.as_ref().and_then(crate::classes::is_regular)
    }

    fn search(&mut self, reading: &Reading, host: &dyn Host) {
        (self.ambiguity, self.witnesses, self.lr_conflicts, self.lr_counts) = Default::default();
        self.is_current = true;
        if let Reading::Grammar(file) = reading {
            let grammar = file.grammar();
            if host.settings().severity(Code::Ambiguous).is_some() {
                self.assumptions = Assumptions::of(reading);
                let mut found = grammar.ambiguity(Wanted::EachCause, &host.budget());
                found.verdict = self.assumptions.verdict(&found);
                self.witnesses = found.witnesses.clone();
                self.ambiguity = Some(found);
            }
            if lr::severity(file, host.settings()).is_some() || file.expected_conflicts().is_some() {
                let budget = host.budget();
                if let Ok(table) = grammar.declared_lr(&budget) {
                    self.lr_conflicts = table.conflicts(&budget).unwrap_or_default();
                    self.lr_counts = Some(table.conflict_counts());
                }
            }
        }
        self.claims.expectations = expectations::test(reading, self.ambiguity.as_ref(), host);
    }

    /// The verdict on ambiguity and its assumptions, a sentence each. There is none until the search has ended.
    pub fn verdict_sentences(&self) -> Vec<String> {
        let Some(found) = &self.ambiguity else { return Vec::new() };
        [ambiguous::verdict(found, &self.assumptions)].into_iter().chain(self.assumptions.sentences()).collect()
    }

    /// What still holds after an edit, to be shown until the next search ends. Witnesses are checked again.
    pub fn carried(&self, from: &Reading, to: &Reading) -> Self {
        let claims = Self { claims: self.claims.clone(), ..Self::default() };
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
            lr_conflicts: self.lr_conflicts.iter().take(MAX_CARRIED_CONFLICTS).filter_map(conflict).collect(),
            lr_counts: self.lr_counts,
            ..claims
        }
    }
}

/// The verdict's name in JSON.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Ambiguous => "ambiguous",
        Verdict::Unambiguous(_) => "unambiguous",
        Verdict::Settled => "settled",
        Verdict::Unknown => "unknown",
        _ => "unknown",
    }
}

//! Diagnostics. Each kind has a file with its `check`, its wording, its fix and its tests.
//!
//! [`Document::diagnostics`] runs every check. That is the fast tier, so a check is near-linear or has a small budget
//! of its own; what takes a search is found in [`crate::slow`], and only worded here.
//!
//! A check hands its places to the [`Collector`], with a function that makes a [`Finding`] of one. A finding may name a
//! [`Remedy`], which becomes edits only when the cursor is there.

pub mod allow;
pub mod ambiguous;
pub mod claims;
mod code;
mod collector;
mod cycle;
pub mod equivalent_states;
mod ll1;
pub mod lr;
mod nullable;
mod problems;
pub mod pushdown;
pub mod regular;
mod remedy;
mod states;
mod top_down;
mod undefined;
pub mod useless;

use sentential_engine::syntax::{Reading, Span};

use crate::slow::SlowResults;
use crate::wording::Speller;
use crate::{Document, Host, Label, Settings};
use allow::Allowed;
pub use code::{Code, Severity};
use collector::{Collector, Finding, MAX_RELATED};
use remedy::Remedy;

/// With more productions than this, a second thread saves more than it costs.
const LARGE_GRAMMAR: usize = 4000;

/// One remark about one place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What it is about.
    pub code: Code,
    /// How much it matters, by the user's settings.
    pub severity: Severity,
    /// Where it is.
    pub span: Span,
    /// Whole sentences, in which backticks mark code.
    pub message: String,
    /// Other places that bear on it.
    pub related: Vec<Label>,
    pub(crate) remedy: Remedy,
}

/// For whom the diagnostics are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Detail {
    /// For people: what would crowd the file is summed up.
    Brief,
    /// For programs.
    Full,
}

/// Diagnostics.
impl Document {
    /// The fast tier's diagnostics, with what [`Self::search`] has found so far, in the order of the text.
    ///
    /// They are for people, so some that would crowd the file are summed up in one.
    pub fn diagnostics(&self, host: &dyn Host) -> Vec<Diagnostic> {
        self.diagnose(Detail::Brief, host)
    }

    /// As [`Self::diagnostics`], but for programs: none is summed up.
    pub fn all_diagnostics(&self, host: &dyn Host) -> Vec<Diagnostic> {
        self.diagnose(Detail::Full, host)
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn diagnose(&self, detail: Detail, host: &dyn Host) -> Vec<Diagnostic> {
        let (reading, allowed) = (self.reading(), Allowed::of(self.reading()));
        let collector = &mut Collector::new(host.settings(), &allowed);
        problems::check(reading, collector);
        allow::check(reading, collector);
        claims::check(reading, self.slow.claims.iter(), collector);
        match reading {
            Reading::Grammar(file) => check_grammar(Speller { file }, &self.slow, detail, host, &allowed, collector),
            Reading::Automaton(file) => {
                states::check(file, collector);
                equivalent_states::check(file, collector);
            }
            Reading::Pushdown(file) => pushdown::check(file, collector),
            Reading::Unrestricted(_) | Reading::Nothing(_) => {}
            _ => {}
        }
        let mut diagnostics = std::mem::take(&mut collector.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics
    }

    /// Only the errors that kept part of the text out of the model, whatever the settings and `@allow` say.
    pub fn reading_errors(&self) -> Vec<Diagnostic> {
        let (settings, allowed) = (Settings::default(), Allowed::default());
        let mut collector = Collector::new(&settings, &allowed);
        problems::check(self.reading(), &mut collector);
        collector.diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        collector.diagnostics
    }
}

fn check_grammar(
    speller: Speller,
    slow: &SlowResults,
    detail: Detail,
    host: &dyn Host,
    allowed: &Allowed,
    collector: &mut Collector,
) {
    // FIRST and FOLLOW are about half of the work, and share little with the rest.
    let mut conflicts = Collector::new(host.settings(), allowed);
    let settings = host.settings();
    let is_listed = |code: Code| top_down::is_listed(code, speller.file, detail, settings);
    let mut with_lookaheads = || {
        if is_listed(Code::Ll1Conflict) {
            ll1::check(speller, &mut conflicts);
        }
        top_down::summarise(speller.file, detail, allowed, &mut conflicts);
    };
    let mut without_lookaheads = || {
        undefined::check(speller, collector);
        useless::check(speller, collector);
        cycle::check(speller, collector);
        ambiguous::check(speller, slow, collector);
        lr::check(speller, slow, detail, collector);
        // The grammar keeps the answer for `regular::check`.
        speller.grammar().regularity();
    };
    if speller.grammar().productions().len() > LARGE_GRAMMAR {
        host.side_by_side(&mut with_lookaheads, &mut without_lookaheads);
    } else {
        without_lookaheads();
        with_lookaheads();
    }
    collector.diagnostics.append(&mut conflicts.diagnostics);
    regular::check(speller, collector);
    if is_listed(Code::Nullable) {
        nullable::check(speller, collector);
    }
}

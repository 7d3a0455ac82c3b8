//! `lr-conflict`: two items between which an LALR(1) parser cannot choose.

use sentential_engine::grammar::LrConflict;

use super::{Code, Finding, Report, Severity, Speller};
use crate::features::wording::ticked;

pub(super) fn check(speller: Speller, conflicts: &[LrConflict], severity: Option<Severity>, report: &mut Report) {
    let file = speller.0;
    let places = conflicts.iter().map(|conflict| (file.place(conflict.reducing.production), conflict));
    report.add_as(Code::LrConflict, severity, places, |conflict| {
        let (kind, verb) =
            if conflict.shift_reduce { ("Shift/reduce", "shift in") } else { ("Reduce/reduce", "reduce") };
        let at_end = conflict.reducing.dot == file.grammar().body(conflict.reducing.production).len();
        let own = if at_end { "reduce" } else { "run the action in" };
        let lookaheads = speller.lookaheads(conflict.lookaheads.iter().copied(), ticked);
        let other = match conflict.rival == conflict.reducing {
            true => "accept the input".into(),
            false => format!("{verb} `{}`", speller.item(conflict.rival)),
        };
        Finding::new(format!(
            "{kind} conflict on {lookaheads}: an LALR(1) parser can {own} `{}` or {other}.",
            speller.item(conflict.reducing)
        ))
        .related([(file.place(conflict.rival.production), "the competing alternative".into())])
    });
}

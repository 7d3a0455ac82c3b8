//! `lr-conflict`: two items between which an LALR(1) parser cannot choose.

use sentential_engine::grammar::LrConflict;

use super::{Code, Finding, Report, Severity, Speller};
use crate::wording::ticked;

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

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn on_in_yacc_files_and_on_request() {
        diagnostics(
            "lr-conflict",
            "%%\ne : e '+' e | 'a' ;",
            expect![[r#"
            2 «e '+' e» Shift/reduce conflict on `+`: an LALR(1) parser can reduce `e → e '+' e •` or shift in `e → e • '+' e`.
              2 «e '+' e» the competing alternative
        "#]],
        );
        diagnostics(
            "lr-conflict",
            "# @expect lalr1\nS → Ax | Bx\nA → a\nB → a",
            expect![[r#"
            3 «a» Reduce/reduce conflict on `x`: an LALR(1) parser can reduce `A → a•` or reduce `B → a•`.
              4 «a» the competing alternative
        "#]],
        );
        none("lr-conflict", "E -> E + E | a");
    }

    #[test]
    fn a_mid_rule_action_can_be_the_cause() {
        diagnostics(
            "lr-conflict",
            "%%\ns : 'a' { f(); } 'b' 'c' | 'a' 'b' 'd' ;",
            expect![[r#"
            2 «'a' { f(); } 'b' 'c'» Shift/reduce conflict on `b`: an LALR(1) parser can run the action in `s → 'a' • 'b' 'c'` or shift in `s → 'a' • 'b' 'd'`.
              2 «'a' 'b' 'd'» the competing alternative
        "#]],
        );
    }
}

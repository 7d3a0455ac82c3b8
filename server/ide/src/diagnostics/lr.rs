//! `lr-conflict`: two items between which an LALR(1) parser cannot choose.

use sentential_engine::grammar::LrConflict;

use sentential_engine::syntax::GrammarFile;

use super::{Code, Collector, Finding, Severity, Speller};
use crate::Settings;
use crate::reading::listed_names;
use crate::wording::ticked;

/// Most grammars are not meant for an LR parser, so its conflicts are reported only where the file says so.
pub fn severity(file: &GrammarFile, settings: &Settings) -> Option<Severity> {
    let mut expectations = file.directives().iter().filter(|directive| directive.name == "expect");
    let expects_lalr = expectations.any(|directive| listed_names(directive).any(|class| class == "lalr1"));
    let is_wanted = file.dialect().is_for_lr_parser() || expects_lalr;
    settings.severity_or(Code::LrConflict, is_wanted.then_some(Code::LrConflict.default_severity()))
}

pub(super) fn check(speller: Speller, conflicts: &[LrConflict], collector: &mut Collector) {
    let file = speller.file;
    let Some(severity) = severity(file, collector.settings) else { return };
    let places = conflicts.iter().map(|conflict| (file.place(conflict.reducing.production), conflict));
    collector.add_as(Code::LrConflict, severity, places, |conflict| {
        let (kind, verb) =
            if conflict.shift_reduce { ("Shift/reduce", "shift in") } else { ("Reduce/reduce", "reduce") };
        let at_end = conflict.reducing.dot == file.grammar().body(conflict.reducing.production).len();
        let own = if at_end { "reduce" } else { "run the action in" };
        let lookaheads = speller.lookaheads(conflict.lookaheads.iter().copied(), ticked);
        let other = if conflict.rival == conflict.reducing {
            "accept the input".into()
        } else {
            format!("{verb} `{}`", speller.item(conflict.rival))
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

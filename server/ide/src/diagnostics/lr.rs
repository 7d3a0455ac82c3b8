//! `lr-conflict`: items between which an LR parser cannot choose; and a yacc file's `%expect`.

use std::collections::HashMap;

use sentential_engine::grammar::{Item, LrConflict, LrType};
use sentential_engine::syntax::{Edit, GrammarFile};

use super::{Code, Collector, Detail, Finding, Remedy, Severity, Speller, ambiguous, undefined};
use crate::Settings;
use crate::reading::expects;
use crate::slow::SlowResults;
use crate::wording::{count, ticked};

const KINDS: [&str; 2] = ["shift/reduce", "reduce/reduce"];

/// Most grammars are not meant for an LR parser, so its conflicts are reported only where the file says so.
pub fn severity(file: &GrammarFile, settings: &Settings) -> Option<Severity> {
    let is_wanted = file.dialect().is_for_lr_parser() || expects(file, "lalr1");
    settings.severity_or(Code::LrConflict, is_wanted.then_some(Code::LrConflict.default_severity()))
}

/// For shift/reduce and for reduce/reduce conflicts, whether there are just as many as the file expects.
pub(super) fn as_expected(file: &GrammarFile, slow: &SlowResults) -> [bool; 2] {
    let Some((expected, found)) = file.expected_conflicts().zip(slow.lr_counts) else { return [false; 2] };
    [0, 1].map(|kind| expected[kind].count == found[kind])
}

pub(super) fn check(speller: Speller, slow: &SlowResults, detail: Detail, collector: &mut Collector) {
    let file = speller.file;
    check_expectations(file, slow, collector);
    let Some(severity) = severity(file, collector.settings) else { return };
    let as_expected = as_expected(file, slow);
    let (expected, unexpected): (Vec<_>, Vec<_>) = grouped(&slow.lr_conflicts, detail)
        .into_iter()
        .partition(|group| as_expected[usize::from(!group[0].shift_reduce)]);
    // The author knows of the expected ones, so they are there only for whoever looks.
    for (groups, severity, remark) in [(unexpected, severity, ""), (expected, Severity::Hint, ambiguous::EXPECTED)] {
        let places = groups.into_iter().map(|group| (file.place(group[0].reducing.production), group));
        collector.add_as(Code::LrConflict, severity, places, |group| {
            let reduced = group[0].reducing.production;
            let witnesses =
                slow.witnesses.iter().filter(|witness| witness.reductions(file.grammar()).contains(&reduced));
            let repairs = witnesses.map(|witness| file.grammar().repairs(witness)).find(|repairs| !repairs.is_empty());
            let rival =
                |conflict: &&LrConflict| (file.place(conflict.rival.production), "the competing alternative".into());
            Finding::new(message(speller, &group) + &ambiguous::hidden_precedence(speller, &[reduced]) + remark)
                .related(group.iter().map(rival))
                .remedy(Remedy::Repairs(repairs.unwrap_or_default()))
        });
    }
}

/// For people, all the shifts that compete with one reduction are one conflict.
fn grouped(conflicts: &[LrConflict], detail: Detail) -> Vec<Vec<&LrConflict>> {
    let (mut groups, mut group_of) = (Vec::<Vec<&LrConflict>>::new(), HashMap::new());
    for conflict in conflicts {
        let is_shared = detail == Detail::Brief && conflict.shift_reduce;
        let number = if is_shared { *group_of.entry(conflict.reducing).or_insert(groups.len()) } else { groups.len() };
        match groups.get_mut(number) {
            Some(group) => group.push(conflict),
            None => groups.push(vec![conflict]),
        }
    }
    groups
}

fn message(speller: Speller, group: &[&LrConflict]) -> String {
    let (grammar, conflict) = (speller.grammar(), group[0]);
    let reduce = |item: Item| {
        let verb = if item.dot == grammar.body(item.production).len() { "reduce" } else { "run the action in" };
        format!("{verb} `{}`", speller.item(item))
    };
    let (kind, other) = match (conflict.shift_reduce, group.len()) {
        (false, _) => ("Reduce/reduce", reduce(conflict.rival)),
        (true, 1) if conflict.rival == conflict.reducing && conflict.lookaheads == [None] => {
            ("Shift/reduce", "accept the input".into())
        }
        (true, 1) => ("Shift/reduce", format!("shift in `{}`", speller.item(conflict.rival))),
        (true, _) => ("Shift/reduce", format!("shift, as in `{}`", speller.item(conflict.rival))),
    };
    let mut lookaheads: Vec<_> = group.iter().flat_map(|conflict| &conflict.lookaheads).copied().collect();
    lookaheads.sort_unstable();
    lookaheads.dedup();
    let parser = match grammar.lr_type() {
        LrType::Ielr => "an IELR(1)",
        LrType::Canonical => "a canonical LR(1)",
        _ => "an LALR(1)",
    };
    let lookaheads = speller.lookaheads(lookaheads, ticked);
    format!("{kind} conflict on {lookaheads}: {parser} parser can {} or {other}.", reduce(conflict.reducing))
}

/// Bison refuses a file that has more conflicts than it expects, or fewer.
fn check_expectations(file: &GrammarFile, slow: &SlowResults, collector: &mut Collector) {
    let Some((expected, found)) = file.expected_conflicts().zip(slow.lr_counts) else { return };
    // The count of an unfinished grammar says nothing, and nor does that of an earlier text.
    if file.has_errors() || undefined::has_any(file) || !slow.is_current {
        return;
    }
    let failed = (0..KINDS.len()).filter(|&kind| expected[kind].count != found[kind]);
    collector.add(Code::AssertionFailed, failed.map(|kind| (expected[kind].span, kind)), |kind| {
        let (expectation, has) = (expected[kind], count(found[kind], &format!("{} conflict", KINDS[kind])));
        let written = &file.text()[expectation.span.start..expectation.span.end];
        let Some(span) = expectation.number else {
            return Finding::new(format!(
                "`{written}` fails: it allows no {} conflict, and the parser has {has}.",
                KINDS[kind]
            ));
        };
        let edit = Edit { span, text: found[kind].to_string() };
        Finding::new(format!("`{written}` fails: the parser has {has}."))
            .remedy(Remedy::Edit(format!("Expect {has}"), edit))
    });
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::Severity;
    use crate::fixture::{apply, diagnostics, found, none};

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

    #[test]
    fn the_shifts_against_one_reduction_are_one_conflict_with_its_cause() {
        diagnostics(
            "lr-conflict",
            "%left '+'\n%left '*'\n%%\ne : e op e | 'a' ;\nop : '+' | '*' ;",
            expect![[r#"
            4 «e op e» Shift/reduce conflict on `+`, `*`: an LALR(1) parser can reduce `e → e op e •` or shift, as in `op → • '+'`. Precedence declarations have no effect here: an alternative takes its precedence from its own last token, and `op` hides `'+'`, `'*'`.
              5 «'+'» the competing alternative
              5 «'*'» the competing alternative
        "#]],
        );
    }

    #[test]
    fn the_table_is_the_declared_one() {
        let rules = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';";
        assert_eq!(found("lr-conflict", rules).len(), 1);
        none("lr-conflict", &format!("%define lr.type ielr\n{rules}"));
    }

    #[test]
    fn expected_conflicts_are_hints_and_a_wrong_count_is_an_error() {
        let severities = |declarations: &str, rules: &str| {
            let text = format!("{declarations}\n%%\n{rules}");
            ["lr-conflict", "ambiguous", "assertion-failed"]
                .map(|code| found(code, &text).first().map(|one| one.severity))
        };
        let [hint, warning, error] = [Severity::Hint, Severity::Warning, Severity::Error].map(Some);
        let (shift, reduce) = ("s : s s | 'a' ;", "s : 'a' | 'a' ;");
        assert_eq!(severities("%expect 1", shift), [hint, hint, None]);
        assert_eq!(severities("%expect 2", shift), [warning, warning, error]);
        assert_eq!(severities("%expect 0", reduce), [warning, warning, error]);
        assert_eq!(severities("%expect-rr 1", reduce), [warning, warning, None]);
        assert_eq!(severities("%glr-parser %expect-rr 1", reduce), [hint, hint, None]);
        assert_eq!(severities("%token A %expect 1", "s : A | unfinished ;"), [None; 3]);
        apply(
            "Expect 1 shift/reduce",
            "%expect ¦0\n%%\ns : s s | 'a' ;\n",
            expect![[r#"
            %expect 1
            %%
            s : s s | 'a' ;
        "#]],
        );
    }
}

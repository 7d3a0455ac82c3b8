//! `ll1-conflict` and `nullable` in a file for an LR parser, whose author seldom cares: one hint counts them all.

use sentential_engine::grammar::Nonterminal;
use sentential_engine::syntax::GrammarFile;

use super::allow::Allowed;
use super::{Code, Collector, Detail, Finding, Severity};
use crate::Settings;
use crate::reading::{expects, own_nonterminals};
use crate::wording::count;

/// Whether each finding of the code gets a diagnostic of its own.
pub(super) fn is_listed(code: Code, file: &GrammarFile, detail: Detail, settings: &Settings) -> bool {
    detail == Detail::Full || !file.dialect().is_for_lr_parser() || settings.has_severity(code) || expects(file, "ll1")
}

pub(super) fn summarise(file: &GrammarFile, detail: Detail, allowed: &Allowed, collector: &mut Collector) {
    let grammar = file.grammar();
    let unlisted = |code: Code, heads: &dyn Fn() -> Vec<Nonterminal>| {
        if is_listed(code, file, detail, collector.settings) {
            return 0;
        }
        heads().into_iter().filter(|&head| !allowed.covers(code, file.definition(head))).count()
    };
    let conflicts = unlisted(Code::Ll1Conflict, &|| {
        grammar.ll1_conflicts().unwrap_or_default().iter().map(|conflict| conflict.nonterminal).collect()
    });
    let nullable =
        unlisted(Code::Nullable, &|| own_nonterminals(file).filter(|&head| grammar.is_nullable(head)).collect());
    let [rules, empty] = [count(conflicts, "rule"), count(nullable, "nullable nonterminal")];
    let (code, summary) = match (conflicts, nullable) {
        (0, 0) => return,
        (0, _) => (Code::Nullable, empty),
        (_, 0) => (Code::Ll1Conflict, format!("LL(1) conflicts in {rules}")),
        _ => (Code::Ll1Conflict, format!("LL(1) conflicts in {rules}, and {empty}")),
    };
    let message = format!("The grammar has {summary}, which an LR parser does not mind. `@expect ll1` lists each.");
    collector.add_as(code, Severity::Hint, [(file.definition(grammar.start()), ())], |()| Finding::new(&*message));
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, found, none};
    use crate::{Code, Document, Settings};

    const LISTS: &str = "%%\ns : a b ;\na : | a 'x' ;\nb : | b 'y' ;";

    #[test]
    fn one_hint_stands_for_all() {
        diagnostics(
            "ll1-conflict",
            LISTS,
            expect![[r#"
            2 «s» The grammar has LL(1) conflicts in 2 rules, and 3 nullable nonterminals, which an LR parser does not mind. `@expect ll1` lists each.
        "#]],
        );
        none("nullable", LISTS);
        none("ll1-conflict", &format!("/* @allow ll1-conflict */\n\n{LISTS}"));
    }

    #[test]
    fn each_is_listed_on_request_and_for_programs() {
        assert_eq!(found("ll1-conflict", &format!("/* @expect ll1 */\n{LISTS}")).len(), 2);
        let document = Document::new("lists.y", LISTS);
        let counts = |found: Vec<crate::Diagnostic>| {
            [Code::Ll1Conflict, Code::Nullable].map(|code| found.iter().filter(|one| one.code == code).count())
        };
        let (settings, _) = Settings::from_json(&serde_json::json!({"severity": {"nullable": "hint"}}));
        assert_eq!(counts(document.diagnostics(&settings)), [1, 3]);
        assert_eq!(counts(document.all_diagnostics(&Settings::default())), [2, 3]);
    }
}

//! `undefined-symbol`: a name that looks like a nonterminal but has no rule.

use sentential_engine::grammar::Nonterminal;
use sentential_engine::syntax::{Edit, GrammarFile, Usefulness};

use super::{Code, Collector, Finding, Remedy, Speller};
use crate::actions::Change;
use crate::reading::defined_nonterminals;

pub(super) fn has_any(file: &GrammarFile) -> bool {
    file.grammar().nonterminals().any(|head| file.usefulness(head) == Usefulness::Undefined)
}

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let file = speller.file;
    let undefined = file.grammar().nonterminals().filter(|&symbol| file.usefulness(symbol) == Usefulness::Undefined);
    let mut places: Vec<_> =
        undefined.flat_map(|symbol| file.mentions(symbol).into_iter().map(move |span| (span, symbol))).collect();
    places.sort_unstable();
    collector.add(Code::UndefinedSymbol, places, |symbol| {
        let name = speller.symbol(symbol);
        let advice = if file.declare_terminal(symbol).is_some() {
            "check its spelling, or declare it a terminal"
        } else {
            "or check its spelling"
        };
        Finding::new(format!("`{name}` has no rule, so it derives nothing. Give it one, {advice}."))
            .remedy(Remedy::Define(symbol))
    });
}

/// The nearest defined name, a new rule, or a declaration that it is a terminal.
pub(super) fn fixes(file: &GrammarFile, undefined: Nonterminal) -> Vec<(String, Change)> {
    let name = file.spelling(undefined);
    let mut fixes = Vec::new();
    if let Some(nearest) = nearest_name(file, undefined).map(|found| file.spelling(found)) {
        let edits = file.mentions(undefined).into_iter().map(|span| Edit { span, text: nearest.to_string() });
        fixes.push((format!("Change `{name}` to `{nearest}`"), Change::Edits(edits.collect())));
    }
    fixes.push((format!("Add a rule for `{name}`"), Change::Edits(vec![file.add_rule(undefined)])));
    fixes.extend(
        file.declare_terminal(undefined)
            .map(|edit| (format!("Declare `{name}` a terminal"), Change::Edits(vec![edit]))),
    );
    fixes
}

fn nearest_name(file: &GrammarFile, undefined: Nonterminal) -> Option<Nonterminal> {
    let grammar = file.grammar();
    let wanted = grammar.name(undefined).to_lowercase();
    let tolerance = wanted.chars().count() / 3;
    let defined = defined_nonterminals(file);
    let close = defined.filter(|&head| grammar.name(head).len().abs_diff(wanted.len()) <= tolerance);
    let distances = close.map(|head| (strsim::osa_distance(&wanted, &grammar.name(head).to_lowercase()), head));
    distances.min().filter(|&(distance, _)| distance <= tolerance).map(|(_, head)| head)
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none};

    #[test]
    fn every_use_is_marked() {
        diagnostics(
            "undefined-symbol",
            "S -> aB | BS",
            expect![[r#"
            1 «B» `B` has no rule, so it derives nothing. Give it one, check its spelling, or declare it a terminal.
            1 «B» `B` has no rule, so it derives nothing. Give it one, check its spelling, or declare it a terminal.
        "#]],
        );
        none("undefined-symbol", "list -> list ID | 'x'");
    }

    #[test]
    fn the_three_fixes() {
        apply(
            "Change",
            "expression -> ¦expresion '+' | 'x' expresion | 'y'\n",
            expect![[r#"
            expression -> expression '+' | 'x' expression | 'y'
        "#]],
        );
        apply(
            "Add a rule",
            "<a> ::= ¦<b> ;\n<c> ::= x ;\n",
            expect![[r#"
                <a> ::= <b> ;
                <c> ::= x ;
                <b> ::= "" ;
            "#]],
        );
        apply(
            "Declare",
            "S -> aS | ¦B\n",
            expect![[r#"
            # @token B
            S -> aS | B
        "#]],
        );
    }
}

//! `unproductive`, `unreachable` and `empty-language`, for grammars.
//!
//! The order matters: what only dead alternatives reach is unreachable once those are gone.

use sentential_engine::Transformation;
use sentential_engine::grammar::{Nonterminal, Production, Symbol};
use sentential_engine::syntax::{GrammarFile, ProblemKind, Reading, Span, Usefulness};

use super::{Code, Collector, Finding, MAX_RELATED, Remedy, Speller, undefined};
use crate::actions::Change;
use crate::reading::own_nonterminals;
use crate::wording::{list, ticked};

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let (file, grammar) = (speller.file, speller.grammar());
    let is_empty = matches!(file.usefulness(grammar.start()), Usefulness::Undefined | Usefulness::Unproductive);
    if is_empty {
        collector.add_one(Code::EmptyLanguage, file.definition(grammar.start()), || {
            let start = speller.symbol(grammar.start());
            Finding::new(format!("The language is empty: the start symbol `{start}` derives no word, not even ε."))
        });
    }
    let likelier_start = file.likelier_start();
    for (code, kind) in [(Code::Unproductive, Usefulness::Unproductive), (Code::Unreachable, Usefulness::Unreachable)] {
        let heads = own_nonterminals(file).filter(|&head| file.usefulness(head) == kind);
        collector.add(code, heads.map(|head| (file.definition(head), head)), |head| {
            let (mut message, related) = reason(speller, head);
            if let Some((_, fix)) = likelier_start.as_ref().filter(|&&(start, _)| start == head) {
                message += &format!(" It reaches nearly every rule, so it may be the start symbol. {}.", fix.title);
            }
            Finding::new(message).related(related).remedy(Remedy::Useless)
        });
    }
}

/// A symbol may be useless only as the file was read. So the fixes that settle the doubt come before the one that deletes.
pub(super) fn fixes(reading: &Reading, file: &GrammarFile) -> Vec<(String, Change)> {
    let grammar = file.grammar();
    let mut fixes = Vec::new();
    if let Some((_, fix)) = file.likelier_start() {
        fixes.push((fix.title, Change::Edits(fix.edits)));
    } else if let Some(name) = grammar.nonterminals().find(|&head| file.usefulness(head) == Usefulness::Undefined) {
        fixes = undefined::fixes(file, name);
    } else if let Some(note) = file.problems().iter().find(|problem| problem.kind == ProblemKind::Reading) {
        fixes = Remedy::Fixes(note.fixes.clone()).changes(reading);
    }
    if grammar.is_productive(grammar.start()) {
        fixes.extend(Remedy::Transform(Transformation::RemoveUseless).changes(reading));
    }
    fixes
}

/// Why a nonterminal that has a rule is useless, and the places that show it.
pub fn reason(speller: Speller, head: Nonterminal) -> (String, Vec<(Span, String)>) {
    match speller.file.usefulness(head) {
        Usefulness::Unproductive => unproductive(speller, head),
        _ => unreachable(speller, head),
    }
}

fn dead_symbol(speller: Speller, production: Production) -> Option<Symbol> {
    let grammar = speller.grammar();
    grammar.body(production).iter().copied().find(|&symbol| !grammar.is_productive(symbol))
}

fn unproductive(speller: Speller, head: Nonterminal) -> (String, Vec<(Span, String)>) {
    let (file, name) = (speller.file, speller.symbol(head));
    let needs = || {
        file.grammar().rule(head).iter().filter_map(|&production| Some((production, dead_symbol(speller, production)?)))
    };
    let mut others: Vec<Symbol> = needs().map(|(_, symbol)| symbol).filter(|&symbol| symbol != head.into()).collect();
    others.sort_unstable();
    others.dedup();
    let recurs =
        if needs().any(|(_, symbol)| symbol == head.into()) { format!("`{name}` again or ") } else { String::new() };
    let culprits = list(&others, |&symbol| ticked(&speller.symbol(symbol)));
    let reason = match others.len() {
        0 => format!(
            "every alternative contains `{name}` again, so the recursion never ends. Add an alternative without `{name}`"
        ),
        1 => format!("every alternative needs {recurs}{culprits}, which derives no word either"),
        _ => format!("every alternative needs {recurs}one of {culprits}, which derive no word either"),
    };
    let related = needs()
        .take(MAX_RELATED)
        .map(|(production, symbol)| (file.place(production), format!("needs `{}`", speller.symbol(symbol))));
    (format!("`{name}` derives no word: {reason}."), related.collect())
}

fn unreachable(speller: Speller, head: Nonterminal) -> (String, Vec<(Span, String)>) {
    let (file, grammar) = (speller.file, speller.grammar());
    let owner = |production: Production| {
        file.expression(grammar.head(production)).map_or(grammar.head(production), |found| found.owner)
    };
    let mut users: Vec<Production> = grammar.productions_using(head).filter(|&user| owner(user) != head).collect();
    users.dedup();
    let excuse = |user: Production| match dead_symbol(speller, user) {
        Some(dead) => {
            format!("`{}`, which is dead because `{}` derives no word", speller.production(user), speller.symbol(dead))
        }
        None => format!("the rule of `{}`, which is unreachable too", speller.symbol(owner(user))),
    };
    let reason = match users[..] {
        [] => "no other rule uses it".into(),
        [only] => format!("it is used only in {}", excuse(only)),
        [first, ..] => format!("it is used only in useless alternatives, such as in {}", excuse(first)),
    };
    let (name, start) = (speller.symbol(head), speller.symbol(grammar.start()));
    let related =
        users.iter().take(MAX_RELATED).map(|&user| (file.place(user), "used in this useless alternative".into()));
    (format!("`{name}` takes part in no derivation of a word from `{start}`: {reason}."), related.collect())
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, found, none, offered};

    #[test]
    fn unproductive_comes_first_and_makes_others_unreachable() {
        let text = "S → AB | a\nA → C\nC → c\nB → bB\nD → d";
        diagnostics(
            "unproductive",
            text,
            expect![[r#"
            4 «B» `B` derives no word: every alternative contains `B` again, so the recursion never ends. Add an alternative without `B`.
              4 «bB» needs `B`
        "#]],
        );
        diagnostics(
            "unreachable",
            text,
            expect![[r#"
            2 «A» `A` takes part in no derivation of a word from `S`: it is used only in `S → AB`, which is dead because `B` derives no word.
              1 «AB» used in this useless alternative
            3 «C» `C` takes part in no derivation of a word from `S`: it is used only in the rule of `A`, which is unreachable too.
              2 «C» used in this useless alternative
            5 «D» `D` takes part in no derivation of a word from `S`: no other rule uses it.
        "#]],
        );
    }

    #[test]
    fn an_empty_language() {
        diagnostics(
            "empty-language",
            "S → aSb | AB\nA → a",
            expect![[r#"
            1 «S» The language is empty: the start symbol `S` derives no word, not even ε.
        "#]],
        );
        diagnostics(
            "unproductive",
            "S → aSb | AB\nA → a",
            expect![[r#"
            1 «S» `S` derives no word: every alternative needs `S` again or `B`, which derives no word either.
              1 «aSb» needs `S`
              1 «AB» needs `B`
        "#]],
        );
    }

    #[test]
    fn the_fix_keeps_comments() {
        apply(
            "Remove useless",
            "S -> A B # dead\n   | a   # alive\n\n¦B -> b B # loops\n\nA -> a\n",
            expect![[r#"
                # dead
                S -> a   # alive

                # loops

            "#]],
        );
    }

    #[test]
    fn a_rule_that_reaches_the_others_is_offered_as_the_start() {
        let text = "<bit> ::= 0 | 1\n¦<byte> ::= <bit> <bit>\n<packet> ::= <byte> | <packet> <byte>\n";
        assert_eq!(offered(text)[..2], ["Add `@start <packet>`", "Remove useless symbols"]);
        assert!(found("unreachable", text)[1].message.ends_with("Add `@start <packet>`."));
        assert_eq!(offered("%%\nbit : '0' ;\n¦byte : bit bit ;\n")[0], "Add `%start byte`");
        for chosen in ["# @start A\nA -> a\n¦B -> A A\nC -> B", "S -> A\nA -> a\n¦B -> S b", "S -> a\n¦B -> b"] {
            assert_eq!(offered(chosen)[0], "Remove useless symbols", "{chosen}");
        }
    }

    #[test]
    fn deleting_does_not_come_first_while_the_reading_is_in_doubt() {
        assert_eq!(offered("s -> 'a' | term\n¦term -> factr\nfactor -> 'x'")[0], "Change `factr` to `factor`");
        assert_eq!(offered("S -> a # A | b\n¦A -> a")[0], "Declare `#` a terminal");
    }

    #[test]
    fn a_broken_line_causes_no_cascade() {
        none("unproductive", "S -> A\nA -> 'a B\nB -> 'b'");
        none("unreachable", "S -> A\nA -> 'a B\nB -> 'b'");
    }
}

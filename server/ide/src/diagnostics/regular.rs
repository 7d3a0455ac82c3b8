//! `regular`: the shape that proves the language regular. A failed shape proves nothing, so nothing is said then.

use sentential_engine::grammar::{Form, Regularity};
use sentential_engine::language::{Language, RegularityVerdict};
use sentential_engine::syntax::GrammarFile;

use super::{Code, Collector, Finding, Speller};
use crate::wording::comparison::short_expression;

/// No expression for a grammar of more productions is worth looking for.
const MAX_DESCRIBED: usize = 200;

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let (file, grammar) = (speller.file, speller.grammar());
    // A broken line could hold any production, and `empty-language` says more than this would.
    if file.has_errors() || grammar.starts().count() > 1 || !grammar.is_productive(grammar.start()) {
        return;
    }
    let Some(proof) = proof(file) else { return };
    collector.add_one(Code::Regular, file.definition(grammar.start()), || {
        let expression = expression(file).map_or(String::new(), |found| format!(" It is `{found}`."));
        Finding::new(format!("The language is regular: {proof}.{expression}"))
    });
}

/// The language of a regular grammar as an expression, if that is short.
pub fn expression(file: &GrammarFile) -> Option<String> {
    if file.grammar().productions().len() > MAX_DESCRIBED {
        return None;
    }
    short_expression(Language::Grammar(file.grammar()))
}

/// "yes" or "no" with the proof, if there is one.
pub fn answer<'a>(file: &GrammarFile, verdict: &'a RegularityVerdict) -> Option<(&'static str, &'a str)> {
    match verdict {
        RegularityVerdict::Regular { proof: found, .. } => Some(("yes", proof(file).unwrap_or(found))),
        RegularityVerdict::NotRegular { proof, .. } => Some(("no", proof)),
        RegularityVerdict::Unknown => None,
    }
}

/// The shape that proves the language regular, if the grammar has one.
fn proof(file: &GrammarFile) -> Option<&'static str> {
    let grammar = file.grammar();
    // The form of a helper's productions is not the form of anything that the user wrote.
    let as_written = grammar.nonterminals().all(|head| file.expression(head).is_none());
    Some(match grammar.regularity()? {
        Regularity::Form(Form::StronglyRightLinear) if as_written => {
            "the grammar is strongly right-linear (every production is A → aB or A → ε)"
        }
        Regularity::Form(Form::RightLinear) if as_written => {
            "the grammar is right-linear (a nonterminal stands only at the right end of a production)"
        }
        Regularity::Form(Form::LeftLinear) if as_written => {
            "the grammar is left-linear (a nonterminal stands only at the left end of a production)"
        }
        _ if grammar.is_finite() => "it is finite",
        _ => "no nonterminal is self-embedding (derives itself with terminals on both sides)",
    })
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn each_proof_is_named() {
        diagnostics(
            "regular",
            "S → aS | ε",
            expect![[r#"
                1 «S» The language is regular: the grammar is strongly right-linear (every production is A → aB or A → ε). It is `a*`.
            "#]],
        );
        diagnostics(
            "regular",
            "S → abS | a",
            expect![[r#"
                1 «S» The language is regular: the grammar is right-linear (a nonterminal stands only at the right end of a production). It is `(ab)*a`.
            "#]],
        );
        diagnostics(
            "regular",
            "S → Sab | a",
            expect![[r#"
                1 «S» The language is regular: the grammar is left-linear (a nonterminal stands only at the left end of a production). It is `a(ab)*`.
            "#]],
        );
        diagnostics(
            "regular",
            "S → AA\nA → a | b",
            expect![[r#"
                1 «S» The language is regular: it is finite. It is `(a|b)(a|b)`.
            "#]],
        );
        diagnostics(
            "regular",
            "S → AA\nA → aA | b",
            expect![[r#"
                1 «S» The language is regular: no nonterminal is self-embedding (derives itself with terminals on both sides). It is `a*ba*b`.
            "#]],
        );
    }

    #[test]
    fn a_failed_form_says_nothing() {
        none("regular", "S → aSa | aS | ε");
        none("regular", "S → aS | ε\nS → '");
    }
}

//! Properties of the tree and the writer that only the inside can see. `engine/tests/reading.rs` has the notations.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::pins::Pins;
use super::tree::{Parsed, Source};
use crate::grammar::transform::Draft;
use crate::syntax::{self, FileKind, Reading, directive, text};
use crate::{Budget, Transformation};

const FRAGMENTS: &[&str] = &[
    "S",
    "A",
    "expr",
    "E'",
    "S₁",
    "a",
    "b",
    "aSb",
    "ID",
    "0",
    "é",
    "e\u{301}",
    "😀",
    "<a>",
    "<",
    ">",
    " ",
    " ",
    " ",
    "\t",
    "\u{A0}",
    "\n",
    "\n",
    "\r\n",
    "\r",
    "\nS -> ",
    "\nA -> ",
    "\n<a> ::= ",
    "\nexpr : ",
    "->",
    "→",
    ":",
    "=",
    "|",
    " | ",
    "∣",
    ";",
    ".",
    ",",
    "'a'",
    "\"b\"",
    "'",
    "\"",
    "“",
    "’",
    "\\",
    "\\\n",
    "ε",
    "eps",
    "$",
    "#",
    "//",
    "/*",
    "*/",
    "(*",
    "*)",
    "--",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "*",
    "+",
    "?",
    "[0-9]",
    "[0.5]",
    "[^a]",
    "[ab]",
    "#x41",
    " /[a]+/",
    " - ",
    "{2,3}",
    "2 * ",
    "~",
    " | ... | ",
    "\n# @dialect w3c\n",
    "..",
    "%%",
    "\n%%\n",
    "%token ",
    "%start ",
    "%left ",
    "%prec ",
    "%{",
    "%}",
    "%empty",
    "\n# @start ",
    "\n# @token ",
    "\n# @notation compact\n",
    "\n# @notation ebnf\n",
    "\u{FEFF}",
    "1. ",
    "\\to ",
    "\\mid",
    "\\\\",
    "&",
    "_{é}",
    "\\text{",
    "\\langle é\\rangle",
    "\nV = {",
    "\nG = (",
    "\nStart: ",
    "Σ",
    "? a b ?",
    "(/",
    "(START) |- ",
    " -| (FINAL)",
    "des (0,1,2)\n",
    "(0,\"a\",1)",
];

fn debris() -> impl Strategy<Value = String> {
    let piece = prop_oneof![30 => proptest::sample::select(FRAGMENTS).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    ("|S -> |S>|\\$S \\\\to |P = \\{S -> |G = \\(\\{S|a b = \"a\", |S → aSb|<a> ::= |expr = \"a\" |%%\nexpr : |%token ID\n%%\nS: ", proptest::collection::vec(piece, 0..24))
        .prop_map(|(opening, pieces)| opening + &pieces.concat())
}

fn config() -> Config {
    let default = Config::default();
    let rng_seed = if default.rng_seed == RngSeed::Random { RngSeed::Fixed(1959) } else { default.rng_seed };
    Config { cases: default.cases.max(3000), rng_seed, failure_persistence: None, ..default }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_tokens_reproduce_any_text(text in debris()) {
        let mut problems = Vec::new();
        let mut pins = Pins::new(&directive::scan(&text), &mut problems);
        // A pinned notation keeps the text from being dismissed as some other kind of file.
        pins.notation = pins.notation.or((text.len() % 2 == 0).then_some(super::pins::Spacing::Ebnf));
        for reader in [super::freeform::read, super::yacc::read] {
            let Parsed::Tree(parse) = reader(&Source { text: &text, pins: &pins, is_never_settings: false, earlier: None }, &mut problems) else { continue };
            let pieces: Vec<&str> = (0..parse.tokens.len()).map(|at| parse.tokens.text_of(at)).collect();
            prop_assert!(pieces.iter().all(|piece| !piece.is_empty()));
            prop_assert_eq!(pieces.concat(), text.clone());
        }
    }

    #[test]
    fn any_text_is_read_and_every_fix_and_transformation_applies(text in debris(), kind in proptest::sample::select(vec![None, Some(FileKind::Automaton)])) {
        let reading = syntax::read(&text, kind);
        let mut changes: Vec<_> = reading.problems().iter().flat_map(|problem| &problem.fixes).map(|fix| fix.edits.clone()).collect();
        prop_assert!(reading.problems().iter().all(|problem| text.get(problem.span.range()).is_some()));
        if let Reading::Grammar(file) = &reading {
            changes.extend(Transformation::all().filter_map(|one| file.transform(one, &Budget::steps(1_000_000)).ok()));
            changes.extend(file.format().ok().into_iter().chain(file.rename(file.grammar().start().into(), "Z").ok()));
            for (span, ..) in file.occurrences() {
                changes.extend(file.refactorings_at(span).iter().filter_map(|refactoring| file.refactor(refactoring).ok()));
            }
            changes.push(vec![file.add_rule(file.grammar().start())]);
            prop_assert!((0..=text.len()).filter_map(|offset| file.element_at(offset)).all(|(span, _)| text.get(span.range()).is_some()));
        }
        for edits in changes {
            prop_assert!(edits.windows(2).all(|pair| pair[0].span.end < pair[1].span.start));
            syntax::read(&text::apply(&text, &edits), kind);
        }
    }
}

/// `write` reads its result back and refuses unless that is the grammar that it meant.
#[test]
fn printing_every_alternative_anew_is_the_identity_in_each_notation() {
    let texts = [
        "S → aS₁b | ε\nS₁ → S1 | (S)\n",
        "E -> E + T | T\nT -> id | ( E ) | lambda\n",
        "% start VP\nNP -> 'it' | \"don't\" \\\n | NP PP\nVP -> '\\' NP |\n",
        "<a list> ::= <item> | <item> , <a list>\n<item> ::= [0-9] | <empty>\n",
        "list = item, { \",\", item } ;\nitem = \"a\"..\"z\" | \"[\", [ list ], \"]\" ;\n",
        "block:\n    \"{\" items \"}\"\n    item\nitems:\n    item items\n    item\n",
        "list : list ID ;\n : ID ;\n",
        "%token ID\n%left '+'\n%%\ne : e '+' e | '-' e %prec '+' | ID | ;\n%%\nint main() {}\n",
    ];
    for text in texts {
        let Reading::Grammar(file) = syntax::read(text, None) else { panic!("not a grammar") };
        let mut draft = Draft::new(file.grammar());
        draft.rules.iter_mut().flatten().for_each(|alternative| alternative.origin = None);
        let result = text::apply(text, &file.write(&draft).unwrap());
        assert!(!result.contains('@'), "no directive should be needed:\n{result}");
    }
}

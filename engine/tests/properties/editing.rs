//! Refactorings at the cursor, renaming, formatting and homomorphisms.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;
use sentential_engine::Refusal;
use sentential_engine::syntax::{self, Span};

use crate::notations::{self, Style, styles};
use crate::plain::{Plain, Sym, Word, grammars, read};
use crate::transformations::keeps_comments;
use crate::{ample, config, oracle};

const MAX_LENGTH: usize = 4;

fn image(word: &Word, images: &[(&str, &str)]) -> Word {
    let of = |letter: &String| {
        images.iter().find(|(own, _)| own == letter).map_or(letter.clone(), |(_, image)| image.to_string())
    };
    word.iter().map(of).collect::<String>().chars().map(String::from).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn each_refactoring_keeps_the_language_and_the_comments(plain in grammars(), style in styles(), from in any::<Index>(), extra in 0..4usize) {
        let text = notations::write(&plain, style);
        let file = read(&text);
        let symbols = file.occurrences();
        let first = from.index(symbols.len());
        let end = if extra == 0 { symbols[first].0.start } else { symbols[(first + extra - 1).min(symbols.len() - 1)].0.end };
        for refactoring in file.refactorings_at(Span::new(symbols[first].0.start, end)) {
            let edits = file.refactor(&refactoring).map_err(|refusal| TestCaseError::fail(format!("{refusal}: {refactoring:?}\n{text}")))?;
            let result = syntax::apply(&text, &edits);
            let after = read(&result);
            prop_assert_eq!(oracle::language(&Plain::of(after.grammar()), MAX_LENGTH), oracle::language(&plain, MAX_LENGTH), "{}", result);
            keeps_comments(&text, &result)?;
            let rule_change = after.rule_spans().count().cmp(&file.rule_spans().count());
            let head_change = after.grammar().nonterminals().len().cmp(&file.grammar().nonterminals().len());
            prop_assert!(match refactoring.name() {
                "merge" => rule_change.is_lt() && head_change.is_eq(),
                "split" => rule_change.is_gt() && head_change.is_eq(),
                "extract" => head_change.is_gt(),
                _ => head_change.is_lt() || head_change.is_eq() && !refactoring.title().contains("everywhere"),
            }, "{}\n{}", refactoring.title(), result);
        }
    }

    #[test]
    fn renaming_changes_one_name_and_nothing_else(plain in grammars(), style in styles(), which in any::<Index>()) {
        let text = notations::write(&plain, style);
        let file = read(&text);
        let (_, symbol, _) = *which.get(&file.occurrences());
        let (old, new) = (file.grammar().name(symbol).to_string(), if symbol.terminal().is_some() { "z" } else { "Z" });
        let result = syntax::apply(&text, &file.rename(symbol, new).unwrap());
        let swap = |name: &String| if *name == old { new.to_string() } else { name.clone() };
        let sym = |sym: &Sym| match sym { Sym::T(name) => Sym::T(swap(name)), Sym::N(name) => Sym::N(swap(name)) };
        let productions = plain.productions.iter().map(|(head, body)| (swap(head), body.iter().map(sym).collect())).collect();
        prop_assert_eq!(Plain::of(read(&result).grammar()).sorted(), Plain { start: swap(&plain.start), productions }.sorted());
        keeps_comments(&text, &result)?;
    }

    #[test]
    fn formatting_changes_only_space_and_is_idempotent(plain in grammars(), style in styles(), widths in proptest::collection::vec(" {1,3}|\t", 7)) {
        let mut widths = widths.iter().cycle();
        let untidy = |line: &str| if line.contains("remark") || line.contains('@') { line.into() } else { line.split(' ').flat_map(|part| [part, widths.next().unwrap()]).collect::<String>() };
        let text = notations::write(&plain, style).lines().map(untidy).collect::<Vec<String>>().join("\n");
        let result = syntax::apply(&text, &read(&text).format().map_err(|refusal| TestCaseError::fail(format!("{refusal}\n{text}")))?);
        prop_assert_eq!(Plain::of(read(&result).grammar()).sorted(), plain.sorted());
        prop_assert_eq!(result.split_whitespace().collect::<String>(), text.split_whitespace().collect::<String>());
        prop_assert_eq!(read(&result).format().unwrap(), [], "{}", result);
    }

    #[test]
    fn the_image_under_a_homomorphism(plain in grammars(), style in styles(), first in "[0b]{0,2}", second in "[01a]{1,2}") {
        let text = notations::write(&plain, style);
        let file = read(&text);
        let images: Vec<(&str, &str)> = [("a", &*first), ("b", &*second)].into_iter().filter(|(letter, _)| file.grammar().terminal(letter).is_some()).collect();
        prop_assume!(!images.is_empty());
        let entries: Vec<String> = images.iter().map(|(letter, image)| format!("{letter}={image}")).collect();
        let result = syntax::apply(&text, &file.map(&entries.iter().map(|entry| &**entry).collect::<Vec<_>>()).unwrap());
        let found = oracle::language(&Plain::of(read(&result).grammar()), MAX_LENGTH);
        let expected: BTreeSet<Word> = oracle::language(&plain, MAX_LENGTH).iter().map(|word| image(word, &images)).filter(|word| word.len() <= MAX_LENGTH).collect();
        // Where a letter is erased, a short image can come from a word of any length.
        prop_assert!(found == expected || first.is_empty() && found.is_superset(&expected), "{}", result);
        keeps_comments(&text, &result)?;
    }

    #[test]
    fn the_inverse_image(plain in grammars(), style in styles(), first in "[ab]{0,2}", second in "[ab]{1,2}") {
        let text = notations::write(&plain, style);
        let file = read(&text);
        prop_assume!(["a", "b"].iter().all(|letter| file.grammar().terminal(letter).is_some()));
        let (images, language) = ([("x", &*first), ("a", &*second)], oracle::language(&plain, 6));
        let candidates = (1u32..16).map(|number| format!("{number:b}")[1..].chars().map(|bit| if bit == '0' { "x" } else { "a" }.to_string()).collect::<Word>());
        let expected: BTreeSet<Word> = candidates.filter(|word| language.contains(&image(word, &images))).collect();
        match file.map_inverse(&[&format!("x={first}"), &format!("a={second}")], &ample()) {
            Err(refusal) => prop_assert!(refusal == Refusal::EmptyLanguage && expected.is_empty(), "{}\n{}", refusal, text),
            Ok(edits) => {
                let result = syntax::apply(&text, &edits);
                prop_assert_eq!(oracle::language(&Plain::of(read(&result).grammar()), 3), expected, "{}", result);
                keeps_comments(&text, &result)?;
            }
        }
    }
}

#[test]
fn a_name_that_is_taken_or_would_be_misread_is_refused() {
    let cases = [
        ("S → aSA | b\nA → c", "A", "already"),
        ("S → aSb | c", "Start", "read differently"),
        ("S → aSb | c", "a", "read differently"),
        ("S -> a S b | c", "two words", "read differently"),
        ("S -> a S b | c", "", "read differently"),
        ("S -> a S b | c", "x|y", "read differently"),
    ];
    for (text, name, reason) in cases {
        let file = read(text);
        assert!(
            file.rename(file.grammar().start().into(), name).unwrap_err().to_string().contains(reason),
            "{text}: {name}"
        );
    }
    let text = notations::write(
        &Plain { start: "S".into(), productions: vec![crate::plain::production('S', "aS")] },
        Style::Bnf,
    );
    let file = read(&text);
    assert!(
        syntax::apply(&text, &file.rename(file.grammar().start().into(), "<two words>").unwrap())
            .starts_with("<two words> ::= a <two words>")
    );
}

//! Each transformation, after printing and re-reading: the same language, the promised form, and every comment.

use std::collections::BTreeSet;

use proptest::prelude::*;
use sentential_engine::syntax;
use sentential_engine::{Refusal, Transformation};

use crate::notations::{self, Style, styles};
use crate::plain::{Plain, Sym, Word, grammars, production, read};
use crate::{ample, config, oracle};

const MAX_LENGTH: usize = 5;

fn has_only_a_free_start_epsilon(plain: &Plain) -> bool {
    let start_is_used = plain.productions.iter().any(|(_, body)| body.contains(&Sym::N(plain.start.clone())));
    plain.productions.iter().all(|(head, body)| !body.is_empty() || *head == plain.start && !start_is_used)
}

/// The transformations that rewrite any grammar's file and need no argument.
pub fn rewriting() -> impl Iterator<Item = Transformation> {
    Transformation::all().take_while(|&one| one != Transformation::Map)
}

/// Whether the grammar has the form that the transformation promises, if it promises one.
pub fn has_form(transformation: Transformation, plain: &Plain) -> Option<bool> {
    let all_bodies = |fits: fn(&[Sym]) -> bool| plain.productions.iter().all(|(_, body)| fits(body));
    let is_greibach = |body: &[Sym]| body.iter().enumerate().all(|(at, sym)| matches!(sym, Sym::T(_)) == (at == 0));
    let openings: Vec<_> = plain.productions.iter().filter_map(|(head, body)| Some((head, body.first()?))).collect();
    Some(match transformation {
        Transformation::RemoveUseless => oracle::reduced(plain) == *plain,
        Transformation::RemoveEpsilon => has_only_a_free_start_epsilon(plain),
        Transformation::RemoveUnit => all_bodies(|body| !matches!(body, [Sym::N(_)])),
        Transformation::Cnf => {
            has_only_a_free_start_epsilon(plain)
                && all_bodies(|body| matches!(body, [] | [Sym::T(_)] | [Sym::N(_), Sym::N(_)]))
        }
        Transformation::Gnf => has_only_a_free_start_epsilon(plain) && all_bodies(is_greibach),
        Transformation::RemoveLeftRecursion => !oracle::is_left_recursive(plain),
        Transformation::LeftFactor => openings.iter().collect::<BTreeSet<_>>().len() == openings.len(),
        Transformation::ExpandEbnf => true,
        Transformation::Reverse | Transformation::Star => return None,
        other => panic!("{other:?} is not tested"),
    })
}

/// The words of up to `max` terminals that the result should have.
pub fn intended(transformation: Transformation, plain: &Plain, max: usize) -> BTreeSet<Word> {
    let words = oracle::language(plain, max);
    match transformation {
        Transformation::Reverse => words.into_iter().map(|word| word.into_iter().rev().collect()).collect(),
        Transformation::Star => oracle::fixed_point(BTreeSet::from([Word::new()]), |known| {
            let longer = known.iter().flat_map(|front| {
                words.iter().filter(|back| front.len() + back.len() <= max).map(|back| [&front[..], back].concat())
            });
            longer.chain(known.clone()).collect()
        }),
        _ => words,
    }
}

pub fn keeps_comments(before: &str, after: &str) -> Result<(), TestCaseError> {
    for word in ["remark", "inner"] {
        prop_assert_eq!(after.matches(word).count(), before.matches(word).count(), "{}", after);
    }
    Ok(())
}

fn undefined(plain: &Plain) -> oracle::Names {
    plain.nonterminals().into_iter().filter(|name| plain.productions.iter().all(|(head, _)| head != name)).collect()
}

fn check(plain: &Plain, text: &str, transformation: Transformation) -> Result<(), TestCaseError> {
    let edits = match read(text).transform(transformation, &ample()) {
        Err(Refusal::EmptyLanguage) if !oracle::productive(plain).contains(&plain.start) => return Ok(()),
        result => result.map_err(|refusal| TestCaseError::fail(format!("{refusal}\n{text}")))?,
    };
    prop_assert!(has_form(transformation, plain).is_none_or(|done| done == edits.is_empty()), "{:?}", transformation);
    let result = syntax::apply(text, &edits);
    let after = Plain::of(read(&result).grammar());
    prop_assert_ne!(has_form(transformation, &after), Some(false), "{:?}\n{}", transformation, result);
    prop_assert!(undefined(&after).is_subset(&undefined(plain)), "{}", result);
    // Brute force is slow on the few results that come out huge.
    let max = if after.productions.len() > 300 { 2 } else { MAX_LENGTH };
    prop_assert_eq!(
        oracle::language(&after, max),
        intended(transformation, plain, max),
        "{:?}\n{}",
        transformation,
        result
    );
    keeps_comments(text, &result)?;
    prop_assert_eq!(result.replace("\r\n", "").contains('\n'), text.replace("\r\n", "").contains('\n'));
    Ok(())
}

/// The grammar with two long lists of words, each behind a unit production of one of its nonterminals.
fn with_lists(mut plain: Plain, owners: [usize; 2]) -> Plain {
    for (owner, (list, letter)) in owners.into_iter().zip([("L", "a"), ("M", "b")]) {
        let head = plain.productions[owner % plain.productions.len()].0.clone();
        plain.productions.push((head, vec![Sym::N(list.into())]));
        let long = (4..40).map(|length| vec![Sym::T(letter.into()); length]);
        let short = [vec![Sym::T(letter.into())], vec![Sym::T("c".into()), Sym::N(plain.start.clone())]];
        plain.productions.extend(long.chain(short).map(|body| (list.into(), body)));
    }
    plain.tidy()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn cnf_keeps_the_language_where_it_shares_lists(plain in grammars(), owners in [0..9usize, 0..9usize]) {
        let plain = with_lists(plain, owners);
        let text = crate::constructions::bracketed_text(&plain);
        let after = Plain::of(read(&syntax::apply(&text, &read(&text).transform(Transformation::Cnf, &ample()).unwrap())).grammar());
        prop_assert_eq!(oracle::language(&after, 3), oracle::language(&plain, 3));
        prop_assert_eq!(has_form(Transformation::Cnf, &after), Some(true));
    }
}

#[test]
fn cnf_does_not_copy_a_list_into_each_rule_that_reaches_it() {
    let users: String = (0..20).map(|at| format!("S -> 'x' N{at}\nN{at} -> 'n{at}' | Word\n")).collect();
    let text = users + &(0..100).map(|at| format!("Word -> 'w{at}'\n")).collect::<String>();
    let result = syntax::apply(&text, &read(&text).transform(Transformation::Cnf, &ample()).unwrap());
    // Twenty uses and twenty words of their own, one use of the list, the list, and the rule for `x`.
    assert_eq!(read(&result).grammar().productions().len(), 142);
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_transformation_in_every_notation(plain in grammars(), style in styles(), newline in "\n|\r\n", last_newline in any::<bool>()) {
        let text = notations::write(&plain, style).replace('\n', &newline);
        let text = if last_newline || !text.trim_end().contains('\n') { &text } else { text.trim_end() };
        for transformation in rewriting() {
            check(&plain, text, transformation)?;
        }
    }

    /// Groups of more than three take another construction, and random grammars rarely have one.
    #[test]
    fn left_recursion_through_many_nonterminals(tails in proptest::collection::vec("[abS]{0,2}", 5), others in proptest::collection::vec("[ABCD]?[ab]?", 5)) {
        let ring = "SABCD".chars().zip("ABCDS".chars()).zip(&tails).map(|((head, next), tail)| production(head, &format!("{next}{tail}")));
        let productions = ring.chain("SABCD".chars().zip(&others).map(|(head, body)| production(head, body))).collect();
        let plain = Plain { start: "S".into(), productions }.tidy();
        check(&plain, &notations::write(&plain, Style::Spaced), Transformation::RemoveLeftRecursion)?;
    }

    /// ANTLR's notation is not read back; `tests/peers` has the tools themselves load all three.
    #[test]
    fn exports_have_the_same_language(plain in grammars(), style in styles()) {
        let text = notations::write(&plain, style);
        for export in [Transformation::ToNltk, Transformation::ToYacc] {
            match read(&text).transform(export, &ample()) {
                Ok(edits) => {
                    let after = Plain::of(read(&syntax::apply(&text, &edits)).grammar());
                    prop_assert_eq!(oracle::language(&after, MAX_LENGTH), oracle::language(&plain, MAX_LENGTH));
                }
                Err(refusal) => prop_assert!(refusal == Refusal::EmptyLanguage && !oracle::productive(&plain).contains(&plain.start)),
            }
        }
    }

    /// With no directive and with terminals that mean something else in other places.
    #[test]
    fn awkward_terminals_survive(plain in grammars(), compact in any::<bool>(), terminals in proptest::sample::subsequence("01$#;.()*/-<>_XZ'".chars().collect::<Vec<_>>(), 3)) {
        let text = notations::write(&plain, if compact { Style::Compact } else { Style::Spaced });
        let rules = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(['#', '/']).next().unwrap().trim_end());
        let swap = |c: char| "abc".find(c).map_or(c, |at| terminals[at]);
        let text: String = rules.flat_map(|line| line.chars().map(swap).chain(['\n'])).collect();
        // However such a text is read, the result must be read in the same way.
        let syntax::Reading::Grammar(file) = syntax::read(&text, None) else { return Ok(()) };
        for transformation in rewriting().filter(|_| !file.has_errors()) {
            if file.transform(transformation, &ample()) != Err(Refusal::Unwritable) {
                check(&Plain::of(file.grammar()), &text, transformation)?;
            }
        }
    }
}

#[test]
fn forty_nullable_symbols_stay_polynomial() {
    let productions = vec![
        production('S', &"AB".repeat(20)),
        production('A', "a"),
        production('A', ""),
        production('B', "b"),
        production('B', ""),
    ];
    let plain = Plain { start: "S".into(), productions };
    for (transformation, most) in [(Transformation::RemoveEpsilon, 200), (Transformation::Cnf, 40 * 40)] {
        for style in [Style::Compact, Style::Nltk] {
            let text = notations::write(&plain, style);
            check(&plain, &text, transformation).unwrap();
            let result = syntax::apply(&text, &read(&text).transform(transformation, &ample()).unwrap());
            assert!(read(&result).grammar().productions().len() <= most);
        }
    }
}

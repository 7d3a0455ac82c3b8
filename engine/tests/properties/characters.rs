//! Grammars with classes, patterns, counts and exceptions: against a count of their trees by definition, and against
//! the same grammars written out letter by letter.

use proptest::prelude::*;
use sentential_engine::grammar::{Form, LrClass, Parse, Verdict, Wanted};
use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::{self, GrammarFile, Reading};
use sentential_engine::{Budget, Refusal, Transformation};

use crate::{ample, config};

const LETTERS: &str = "abcde";
const MAX_LENGTH: usize = 3;
/// Each spelling with its texts. No two have the same, since a repeated alternative counts once.
const TERMINALS: &[(&str, &[&str])] = &[
    ("\"a\"", &["a"]),
    ("'b'", &["b"]),
    ("#x65", &["e"]),
    ("\"ab\"", &["ab"]),
    ("[a-c]", &["a", "b", "c"]),
    ("\"b\"..\"e\"", &["b", "c", "d", "e"]),
    ("[c-e]", &["c", "d", "e"]),
    ("[ae]", &["a", "e"]),
    ("/a|a[ab]?/", &["a", "aa", "ab"]),
];

#[derive(Clone, Debug, PartialEq)]
enum Item {
    Terminal(usize),
    Counted(usize, usize, usize),
    Rule(usize),
    /// A rule, less a terminal or any number of it.
    Except(usize, usize, bool),
}

type Rules = Vec<Vec<Vec<Item>>>;

fn rules(with_exceptions: bool) -> impl Strategy<Value = Rules> {
    let terminal = || 0..TERMINALS.len();
    let item = prop_oneof![
        8 => terminal().prop_map(Item::Terminal),
        1 => (terminal(), 0..3usize, 1..3usize).prop_map(|(one, least, more)| Item::Counted(one, least, least + more)),
        4 => (0..3usize).prop_map(Item::Rule),
        2 => (0..3usize, terminal(), any::<bool>()).prop_map(move |(rule, one, starred)| {
            if with_exceptions { Item::Except(rule, one, starred) } else { Item::Rule(rule) }
        }),
    ];
    let rule = proptest::collection::vec(proptest::collection::vec(item, 0..3), 1..4);
    proptest::collection::vec(rule, 3).prop_map(|mut rules| {
        for (head, rule) in rules.iter_mut().enumerate() {
            // Recursion comes after a terminal, so that the count below ends.
            let recurs = |item: &Item| matches!(item, Item::Rule(used) | Item::Except(used, ..) if *used <= head);
            for body in rule.iter_mut().filter(|body| body.iter().any(recurs)) {
                body.insert(0, Item::Terminal(4 + head));
            }
            let all = std::mem::take(rule);
            for body in all {
                if !rule.contains(&body) {
                    rule.push(body);
                }
            }
        }
        rules
    })
}

fn written(rules: &Rules, terminal: impl Fn(usize) -> String) -> String {
    let item = |item: &Item| match *item {
        Item::Terminal(one) => terminal(one),
        Item::Counted(one, least, most) => format!("{}{{{least},{most}}}", terminal(one)),
        Item::Rule(used) => format!("r{used}"),
        Item::Except(used, one, starred) => {
            format!("( r{used} - {}{} )", terminal(one), if starred { "*" } else { "" })
        }
    };
    let body = |body: &Vec<Item>| {
        if body.is_empty() { "''".into() } else { body.iter().map(item).collect::<Vec<_>>().join(" ") }
    };
    let rule = |(head, rule): (usize, &Vec<_>)| {
        format!("r{head} ::= {}\n", rule.iter().map(body).collect::<Vec<_>>().join(" | "))
    };
    rules.iter().enumerate().map(rule).collect()
}

fn read(text: &str) -> GrammarFile {
    match syntax::read(text, None) {
        Reading::Grammar(file) if !file.has_errors() => *file,
        other => panic!("{:?} in\n{text}", other.problems()),
    }
}

fn with_classes(rules: &Rules) -> GrammarFile {
    read(&format!("# @notation ebnf\n{}spare ::= \"(\" [x-z]\n", written(rules, |one| TERMINALS[one].0.into())))
}

fn letter_by_letter(rules: &Rules) -> GrammarFile {
    let spelled = |text: &&str| text.chars().map(|c| format!("'{c}'")).collect::<Vec<_>>().join(" ");
    let own_rule = |(one, (_, texts)): (usize, &(&str, &[&str]))| match texts {
        ["a", "aa", "ab"] => format!("t{one} ::= 'a' ( 'a' | 'b' )?\n"),
        _ => format!("t{one} ::= {}\n", texts.iter().map(spelled).collect::<Vec<_>>().join(" | ")),
    };
    let terminal = |one: usize| if one < 3 { spelled(&TERMINALS[one].1[0]) } else { format!("t{one}") };
    let terminals: String = TERMINALS.iter().enumerate().map(own_rule).collect();
    read(&format!("# @notation ebnf\n{}{terminals}", written(rules, terminal)))
}

/// The number of ways in which the items match the text.
fn ways(rules: &Rules, items: &[Item], text: &str) -> usize {
    let [first, rest @ ..] = items else { return usize::from(text.is_empty()) };
    let times = |one: usize, count: usize, text: &str| ways(rules, &vec![Item::Terminal(one); count], text);
    let of_rule = |used: usize, text: &str| rules[used].iter().map(|body| ways(rules, body, text)).sum();
    let own = |text: &str| match *first {
        Item::Terminal(one) => usize::from(TERMINALS[one].1.contains(&text)),
        Item::Counted(one, least, most) => (least..=most).map(|count| times(one, count, text)).sum(),
        Item::Rule(used) => of_rule(used, text),
        Item::Except(_, one, false) if times(one, 1, text) > 0 => 0,
        Item::Except(_, one, true) if (0..=text.len()).any(|count| times(one, count, text) > 0) => 0,
        Item::Except(used, ..) => of_rule(used, text),
    };
    let at_cut = |cut: usize| match own(&text[..cut]) {
        0 => 0,
        before => before * ways(rules, rest, &text[cut..]),
    };
    (0..=text.len()).map(at_cut).sum()
}

fn texts() -> Vec<String> {
    let mut all = vec![String::new()];
    for at in 0.. {
        if all[at].len() == MAX_LENGTH {
            break;
        }
        let longer: Vec<String> = LETTERS.chars().map(|c| format!("{}{c}", all[at])).collect();
        all.extend(longer);
    }
    all
}

fn language(rules: &Rules) -> Vec<String> {
    texts().into_iter().filter(|text| ways(rules, &[Item::Rule(0)], text) > 0).collect()
}

fn listed(language: Language) -> Vec<String> {
    language.words(MAX_LENGTH, &ample()).unwrap().iter().map(|word| word.concat()).collect()
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn each_text_has_the_trees_that_the_definition_gives(rules in rules(true)) {
        let file = with_classes(&rules);
        for text in texts() {
            let word = file.split_text(&text).map(|word| word.into_iter().map(|(one, _)| one).collect::<Vec<_>>());
            let trees = match word.map(|word| file.grammar().parse(&word, &ample())) {
                Ok(Ok(Parse::Accepted(trees))) => trees.len(),
                _ => 0,
            };
            prop_assert_eq!(trees, ways(&rules, &[Item::Rule(0)], &text).min(2), "{:?} in\n{}", text, file.text());
        }
        prop_assert_eq!(listed(file.grammar().into()), language(&rules));

        let found = file.grammar().ambiguity(Wanted::First, &Budget::steps(300_000));
        if let Verdict::Unambiguous(_) = found.verdict {
            prop_assert!(texts().iter().all(|text| ways(&rules, &[Item::Rule(0)], text) < 2), "{}", file.text());
        }
        for text in found.witnesses.iter().filter_map(|witness| file.text_of(&witness.word()?)) {
            prop_assert!(ways(&rules, &[Item::Rule(0)], &text) > 1, "{:?} in\n{}", text, file.text());
        }
    }

    #[test]
    fn each_verdict_is_that_of_the_letters_written_out(rules in rules(false)) {
        let files = [with_classes(&rules), letter_by_letter(&rules)];
        let [classes, letters] = files.each_ref().map(GrammarFile::grammar);
        let [own, expected] = [classes, letters].map(|grammar| {
            let conflicts = grammar.ll1_conflicts().unwrap();
            let is_ll1 = conflicts.iter().all(|conflict| !grammar.is_useful(conflict.nonterminal));
            (is_ll1, grammar.is_nullable(grammar.start()), grammar.is_finite(), grammar.regularity().is_some())
        });
        prop_assert_eq!(own, expected, "{}", files[0].text());

        // A class that overlaps nothing is shifted, where its letters would have to be reduced.
        let is_lr1 = [classes, letters].map(|grammar| grammar.lr(&ample()).unwrap().is_in(LrClass::Lr1, &ample()) == Ok(true));
        prop_assert!(is_lr1[0] || !is_lr1[1], "{}", files[0].text());

        let verdicts = [classes, letters].map(|grammar| grammar.ambiguity(Wanted::First, &Budget::steps(300_000)).verdict);
        let is_proved = verdicts.iter().any(|verdict| matches!(verdict, Verdict::Unambiguous(_)));
        prop_assert!(!(is_proved && verdicts.contains(&Verdict::Ambiguous)), "{}", files[0].text());

        match classes.compare(letters, Claim::Equal, &Budget::steps(300_000)) {
            Comparison::Fails { word, .. } => prop_assert!(false, "{:?} in\n{}", word, files[0].text()),
            Comparison::Unknown { .. } => prop_assert!(!classes.is_finite(), "{}", files[0].text()),
            Comparison::Holds { .. } => {}
        }
    }

    #[test]
    fn a_word_that_tells_two_apart_is_real_text(left in rules(true), right in rules(true)) {
        let [first, second] = [&left, &right].map(with_classes);
        match first.grammar().compare(second.grammar(), Claim::Equal, &Budget::steps(300_000)) {
            Comparison::Fails { word, .. } => {
                let has = |rules| ways(rules, &[Item::Rule(0)], &word.concat()) > 0;
                prop_assert_ne!(has(&left), has(&right));
            }
            _ => prop_assert_eq!(language(&left), language(&right)),
        }
    }

    #[test]
    fn constructions_keep_the_texts(rules in prop_oneof![3 => rules(false), 1 => rules(true)]) {
        use Transformation::*;
        let file = with_classes(&rules);
        for transformation in [RemoveUseless, RemoveEpsilon, RemoveUnit, Cnf, LeftFactor, ExpandEbnf, Reverse, ToAutomaton, ToPda] {
            let result = match file.transform(transformation, &ample()) {
                Ok(edits) => syntax::apply(file.text(), &edits),
                Err(refusal) => {
                    // An exception that leaves no word has no rule to be written as.
                    prop_assert!(refusal != Refusal::Unwritable || file.text().contains(" - "), "{} of\n{}", transformation.name(), file.text());
                    continue;
                }
            };
            let reading = syntax::read(&result, None);
            let mut expected = language(&rules);
            if transformation == Reverse {
                expected.iter_mut().for_each(|text| *text = text.chars().rev().collect());
                expected.sort_by_key(|text| (text.len(), text.clone()));
            }
            prop_assert_eq!(listed(reading.language().unwrap()), expected, "{}\nbecame\n{}", file.text(), result);
            if transformation == Cnf {
                prop_assert_eq!(read(&result).grammar().first_breaking(Form::Chomsky), None, "{}", result);
            }
        }
    }
}

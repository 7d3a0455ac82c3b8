//! The checker against damaged proofs. Brute force says what is true.

use std::collections::BTreeSet;

use super::*;
use crate::grammar::GrammarBuilder;
use crate::language::prover::Prover;

const MAX_LENGTH: usize = 6;

/// Equal pairs whose proofs, between them, use every kind of step and pivot. A capital is a nonterminal.
const PAIRS: [[&str; 2]; 7] = [
    ["S>SS|aSb|", "S>aSbS|"],
    ["S>aSb|T T>aT|", "S>AB A>Aa| B>aBb|"],
    ["S>aSb|aA|Bb| A>aA| B>Bb|", "S>AB A>aA| B>bB|"],
    ["S>aSaa|aaaaaS|", "S>SS|aaa|aaaaa|"],
    ["S>Z|Y X>aX|bX| Y>aYb|A|B A>aA|a B>bB|b Z>aZ|bT T>bT|aX", "S>aSb|aXa|bXb|bXa|a|b X>aX|bX|"],
    ["S>aB|bA| A>aS|bAA B>bS|aBB", "S>SAB| A>aSb| B>bSa|"],
    ["S>SaT|T T>bSb|c", "S>TR R>aTR| T>bSb|c"],
];

type Words = BTreeSet<Vec<Terminal>>;

fn ample() -> Budget {
    Budget::steps(50_000_000)
}

fn grammar(rules: &str) -> Grammar {
    let mut builder = GrammarBuilder::default();
    let (start, _) = (builder.nonterminal("S"), ["a", "b", "c"].map(|name| builder.terminal(name)));
    for (head, bodies) in rules.split(' ').map(|rule| rule.split_once('>').unwrap()) {
        for body in bodies.split('|') {
            let mut symbol = |name: char| match name.is_uppercase() {
                true => Symbol::from(builder.nonterminal(&name.to_string())),
                false => builder.terminal(&name.to_string()).into(),
            };
            let body: Vec<Symbol> = body.chars().map(&mut symbol).collect();
            let head = builder.nonterminal(head);
            builder.production(head, &body);
        }
    }
    builder.finish(start)
}

fn proofs(pair: &Pair, wanted: [bool; 2]) -> Vec<Proof> {
    let mut prover = Prover::new(pair, wanted);
    prover.search(20_000_000, &ample());
    prover.proofs.into_iter().map(|(_, proof)| proof).collect()
}

fn words_of(form: &[Factor], known: &[Words], automata: &[Dfa]) -> Words {
    form.iter().fold(Words::from([Vec::new()]), |fronts, factor| {
        let backs = match *factor {
            Factor::Terminal(terminal) => Words::from([vec![terminal]]),
            Factor::Nonterminal(head) => known[head.index()].clone(),
            Factor::Regular(number) => {
                let (automaton, mut words, mut pending) = (&automata[number as usize], Words::new(), vec![(0, vec![])]);
                while let Some((state, word)) = pending.pop() {
                    let moves = if word.len() < MAX_LENGTH { &automaton.moves[state][..] } else { &[] };
                    pending
                        .extend(moves.iter().map(|&(terminal, to)| (to as usize, [&word[..], &[terminal]].concat())));
                    words.extend(automaton.accepting[state].then_some(word));
                }
                words
            }
        };
        let pairs = fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back)));
        pairs
            .filter(|(front, back)| front.len() + back.len() <= MAX_LENGTH)
            .map(|(front, back)| [&front[..], back].concat())
            .collect()
    })
}

/// The short words of each nonterminal.
fn short_words(grammar: &Grammar) -> Vec<Words> {
    let mut known = vec![Words::new(); grammar.nonterminals().len()];
    loop {
        let before = known.clone();
        for production in grammar.productions() {
            let words = words_of(&form_of(grammar.body(production)), &known, &[]);
            known[grammar.head(production).index()].extend(words);
        }
        if known == before {
            return known;
        }
    }
}

fn is_true(lemma: &Lemma, known: &[Words], automata: &[Dfa]) -> bool {
    let right: Words = lemma.right.iter().flat_map(|form| words_of(form, known, automata)).collect();
    words_of(&lemma.left, known, automata).is_subset(&right)
}

fn damage(proof: &mut Proof, pair: &Pair, random: &mut fastrand::Rng) {
    let (count, automata) = (proof.lemmas.len(), proof.automata.len());
    let factor = match random.usize(..3) {
        0 => Factor::Terminal(random.choice(pair.grammar.terminals()).unwrap()),
        1 => Factor::Nonterminal(random.choice(pair.grammar.nonterminals()).unwrap()),
        _ => Factor::Regular(random.u32(..=automata as u32)),
    };
    let lemma = &mut proof.lemmas[random.usize(..count)];
    let (place, which) = (random.usize(..=lemma.left.len()), random.usize(..lemma.right.len()));
    match (random.usize(..10), &mut lemma.step) {
        (0, _) => lemma.left.insert(place, factor),
        (1, _) => lemma.left.truncate(place),
        (2, _) => lemma.right[which].push(factor),
        (3, _) => drop(lemma.right.remove(which)),
        (4, Step::Parts(premises) | Step::Cases { cases: premises, .. } | Step::Cut { cases: premises, .. }) => {
            premises.pop();
        }
        (5, Step::Parts(premises) | Step::Cases { cases: premises, .. }) if !premises.is_empty() => {
            premises[0] = random.usize(..=count);
        }
        (5, Step::Cut { by, .. }) => *by = random.usize(..=count),
        (6, step) => *step = random.choice([Step::Same, Step::Empty, Step::Regular]).unwrap(),
        (7, _) if automata > 0 => {
            proof.automata[random.usize(..automata)].accepting.iter_mut().for_each(|is| *is = !*is)
        }
        (8, _) if !proof.rounds.is_empty() => {
            let round = random.usize(..proof.rounds.len());
            proof.rounds[round].bounds[0].1 = random.u32(..=automata as u32);
        }
        _ => lemma.left.push(factor),
    }
}

#[test]
fn a_damaged_proof_is_rejected_unless_all_that_it_says_is_still_true() {
    let mut random = fastrand::Rng::with_seed(2015);
    let (mut damaged, mut rejected) = (0, 0);
    for [left, right] in PAIRS {
        let pair = Pair::new(&grammar(left), &grammar(right));
        let (known, found) = (short_words(&pair.grammar), proofs(&pair, [true; 2]));
        assert_eq!(found.len(), 2, "{left} and {right}");
        for whole in &found {
            assert!(whole.lemmas.iter().all(|lemma| is_true(lemma, &known, &whole.automata)));
            for _ in 0..60 {
                let mut proof = whole.clone();
                damage(&mut proof, &pair, &mut random);
                damaged += usize::from(proof != *whole);
                match proof.check(&pair, &ample()) {
                    Ok(()) if proof == *whole => {}
                    Ok(()) => {
                        assert!(proof.lemmas.iter().all(|lemma| is_true(lemma, &known, &proof.automata)), "{proof:?}")
                    }
                    Err(rejection) => rejected += usize::from(rejection == Rejection::Flawed),
                }
            }
        }
    }
    assert!(damaged > 600 && 10 * rejected > 8 * damaged, "{rejected} of {damaged}");
}

#[test]
fn a_proof_is_rejected_for_a_changed_grammar_of_which_it_is_false() {
    let mut refuted = 0;
    for [left, right] in PAIRS {
        let found = proofs(&Pair::new(&grammar(left), &grammar(right)), [true; 2]);
        for (at, _) in right.match_indices(['a', 'b']) {
            for letters in ["", "b", "ab"] {
                let pair =
                    Pair::new(&grammar(left), &grammar(&format!("{}{letters}{}", &right[..at], &right[at + 1..])));
                let known = short_words(&pair.grammar);
                for proof in found.iter().filter(|proof| !is_true(&proof.lemmas[0], &known, &[])) {
                    assert_eq!(proof.check(&pair, &ample()), Err(Rejection::Flawed), "{right} at {at}");
                    refuted += 1;
                }
            }
        }
    }
    assert!(refuted > 100);
}

#[test]
fn no_ranks_make_a_vicious_circle_a_proof() {
    // Each step is right, but the word `a` is never shown to be the target's.
    let pair = Pair::new(&grammar("S>a"), &grammar("S>T T>S|b"));
    let [source, target, other] = [0, 1, 2].map(|head| vec![Factor::Nonterminal(Nonterminal(head))]);
    let lemma = |left: &Form, right: &Form, step| Lemma {
        left: left.clone(),
        right: vec![right.clone()],
        step,
        rank: Rank::default(),
    };
    let unfolding = vec![lemma(&source, &target, Step::Parts(vec![1])), lemma(&source, &other, Step::Parts(vec![0]))];
    let cutting = vec![
        lemma(&source, &target, Step::Cut { part: 0..1, by: 0, cases: vec![1] }),
        lemma(&target, &target, Step::Same),
    ];
    for (lemmas, ranks) in [unfolding, cutting].iter().flat_map(|lemmas| (0..16).map(move |ranks| (lemmas, ranks))) {
        let mut proof = Proof { source: Side::Left, automata: Vec::new(), rounds: Vec::new(), lemmas: lemmas.clone() };
        proof.lemmas[0].rank = Rank { outer: ranks & 1, inner: ranks >> 1 & 1 };
        proof.lemmas[1].rank = Rank { outer: ranks >> 2 & 1, inner: ranks >> 3 };
        assert_eq!(proof.check(&pair, &ample()), Err(Rejection::Flawed));
    }
}

#[test]
fn no_ranks_let_cases_of_the_target_and_a_fold_undo_each_other() {
    // It would show that `a` is a word of the target, from `T ⊆ S`, which is split into `a ⊆ S` and folded again.
    let pair = Pair::new(&grammar("S>a"), &grammar("S>b T>a"));
    let [source, target, other] = [0, 1, 2].map(|head| vec![Factor::Nonterminal(Nonterminal(head))]);
    let word = vec![Factor::Terminal(pair.grammar.terminal("a").unwrap())];
    for ranks in 0..81 {
        let steps = [
            (&source, &target, Step::Cases { at: 0, cases: vec![1] }, 9),
            (&word, &target, Step::Cut { part: 0..1, by: 3, cases: vec![2] }, ranks % 9),
            (&other, &target, Step::Cases { at: 0, cases: vec![1] }, ranks / 9),
            (&word, &other, Step::Regular, 0),
        ];
        let lemmas = steps.map(|(left, right, step, rank)| Lemma {
            left: left.clone(),
            right: vec![right.clone()],
            step,
            rank: Rank { outer: rank / 3, inner: rank % 3 },
        });
        let only_a =
            Dfa { moves: vec![vec![(pair.grammar.terminal("a").unwrap(), 1)], vec![]], accepting: vec![false, true] };
        let rounds = vec![Round { pivot: Pivot::Last, bounds: vec![(Nonterminal(2), 0)] }];
        let proof = Proof { source: Side::Left, automata: vec![only_a], rounds, lemmas: lemmas.into() };
        assert_eq!(proof.check(&pair, &ample()), Err(Rejection::Flawed));
    }
}

#[test]
fn a_family_is_accepted_only_if_its_pattern_holds() {
    let word = |letters: &str| letters.bytes().map(|letter| Terminal(u32::from(letter - b'a'))).collect::<Vec<_>>();
    let pump = Pump { u: vec![], v: word("a"), w: vec![], x: word("b"), y: vec![] };
    let far = format!("S>aSb|{}|", "a".repeat(40));
    let cases = [
        ("S>aSb|", [true, true, false, false]),
        ("S>aSb|aS|", [false, true, false, false]),
        ("S>aSb|aS|a", [false, false, true, false]),
        ("S>aSb|A|B A>aA|a B>bB|b", [false, false, true, true]),
        ("S>aS|Sb|", [false; 4]),
        ("S>aaSbb|", [false; 4]),
        // The surplus of 40 is beyond what the checker counts exactly.
        (&far, [false, true, false, false]),
    ];
    for (rules, expected) in cases {
        let grammar = grammar(rules);
        let is_proved = |pattern| {
            let members = proofs(&Pair::new(&grammar, &pump.members(pattern, &grammar)), [false, true]).pop();
            members.is_some_and(|members| {
                Irregularity { pump: pump.clone(), pattern, members }.check(&grammar, &ample()).is_ok()
            })
        };
        assert_eq!(Pattern::ALL.map(is_proved), expected, "{rules}");
    }
}

#[test]
fn the_checker_keeps_to_its_budget() {
    let pair = Pair::new(&grammar(PAIRS[4][0]), &grammar(PAIRS[4][1]));
    assert_eq!(proofs(&pair, [true, false])[0].check(&pair, &Budget::steps(300)), Err(Rejection::Exhausted));
}

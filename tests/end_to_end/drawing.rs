//! `sentential draw`. What the pictures hold is tested in the engine.

use crate::program::{run, run_with};

#[test]
fn each_kind_of_file_has_its_picture() {
    for (arguments, expected) in [
        (&["examples/expression.cfg"][..], "Railroad diagrams"),
        (&["examples/calculator.y"], "Railroad diagrams"),
        (&["examples/expression.cfg", "--word", "a+a"], "A parse tree"),
        (&["examples/expression.cfg", "--word", "a+a*a"], "nonterminal marked"),
        (&["examples/dangling-else.cfg", "--ambiguity"], "nonterminal marked"),
        (&["examples/ends-in-ab.aut", "--word", "ab"], "arrow marked"),
        (&["tests/textbook/mirror.aut"], ">a, # / A#<"),
        (&["tests/textbook/anbn.aut", "--word", "ab"], "state marked"),
        (&["/a*b/"], "A state diagram"),
        (&["/a*b/", "--format", "dot"], "digraph automaton"),
    ] {
        let output = run(&[&["draw"], arguments].concat());
        assert_eq!((output.status, &*output.stderr), (0, ""), "{arguments:?}");
        assert!(output.stdout.contains(expected), "{arguments:?}: {}", output.stdout);
    }
}

#[test]
fn rules_are_drawn_in_the_order_of_the_file_or_as_named() {
    let heads = |flags: &[&str]| {
        let dot =
            run_with(&[&["draw", "-", "--format", "dot"], flags].concat(), "<s> ::= <b> <a>\n<a> ::= x\n<b> ::= y")
                .stdout;
        dot.lines()
            .filter(|line| line.contains("plaintext"))
            .filter_map(|line| line.split('"').nth(1))
            .collect::<String>()
    };
    assert_eq!(heads(&[]), "sab");
    assert_eq!(heads(&["--rule", "<b>", "--rule", "s"]), "bs");
}

#[test]
fn what_cannot_be_drawn_is_explained() {
    for (text, flags, status, why) in [
        ("S -> a S | b", &["--word", "aa"][..], 1, "the word is rejected: the word ends too soon"),
        ("S -> a S | b", &["--ambiguity"], 1, "the verdict is: unambiguous"),
        ("S -> a S | b", &["--rule", "T"], 2, "there is no rule for `T`"),
        ("S -> a S | b", &["--rule", "S", "--ambiguity"], 2, "cannot be used with"),
        ("S -> a S | b\nT 'c", &[], 2, "has errors"),
        ("(START) |- p\np a p", &["--ambiguity"], 2, "needs a context-free grammar"),
        ("S -> aSB | b\naB -> Ba", &[], 2, "only context-free grammars and automata"),
    ] {
        let output = run_with(&[&["draw", "-"], flags].concat(), text);
        assert_eq!((output.status, &*output.stdout), (status, ""), "{flags:?}");
        assert!(output.stderr.contains(why), "{output:?}");
    }
}

#[test]
fn above_the_layout_limit_it_gives_dot_and_says_so() {
    let chain: String = (0..60).map(|state| format!("{state} a {}\n", state + 1)).collect();
    for (flags, status) in [(&[][..], 0), (&["--format", "svg"], 3)] {
        let output = run_with(&[&["draw", "-"], flags].concat(), &format!("(START) |- 0\n{chain}"));
        assert!(output.stdout.starts_with("digraph") && output.status == status, "{output:?}");
        assert!(output.stderr.contains("more than 50 states, so it is DOT"), "{output:?}");
    }
}

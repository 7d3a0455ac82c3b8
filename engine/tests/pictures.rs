//! The pictures, read back with an XML parser.

use expect_test::expect;
use roxmltree::{Document, Node};
use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, AutomatonBuilder};
use sentential_engine::draw::Picture;
use sentential_engine::grammar::{Nonterminal, Parse, Tree};
use sentential_engine::syntax::{self, FileKind, GrammarFile, Reading};

fn grammar(text: &str) -> GrammarFile {
    let Reading::Grammar(file) = syntax::read(text, Some(FileKind::Grammar)) else { panic!("no grammar: {text}") };
    assert!(!file.has_errors(), "{:?}", file.problems());
    *file
}

fn heads(file: &GrammarFile) -> Vec<Nonterminal> {
    file.grammar().nonterminals().filter(|&head| file.expression(head).is_none()).collect()
}

fn trees(file: &GrammarFile, word: &str) -> Vec<Tree> {
    let word: Vec<_> = file.split_word(word).unwrap().into_iter().map(|(terminal, _)| terminal).collect();
    let Ok(Parse::Accepted(trees)) = file.grammar().parse(&word, &Budget::steps(u64::MAX)) else { panic!("rejected") };
    trees
}

/// The first state starts, and the last is final.
fn automaton(states: usize, moves: impl IntoIterator<Item = (usize, String, usize)>) -> Automaton {
    let mut builder = AutomatonBuilder::default();
    let states: Vec<_> = (0..states).map(|number| builder.state(&format!("q{number}"))).collect();
    states.first().inspect(|&&first| builder.add_start(first));
    states.last().inspect(|&&last| builder.add_final(last));
    for (from, name, to) in moves {
        let letter = (!name.is_empty()).then(|| builder.letter(&name));
        builder.add_move(states[from], letter, states[to]);
    }
    builder.finish()
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// The texts in groups of this class, in the order of the document.
fn texts(svg: &str, class: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let has_class = |node: Node| node.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class));
    let found = document.descendants().filter(|node| node.has_tag_name("text") && node.ancestors().any(has_class));
    found.map(|node| node.text().unwrap_or_default().trim().into()).collect()
}

/// No two texts overlap, and each lies within the picture.
#[track_caller]
fn assert_legible(svg: &str) {
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    let document = Document::parse(svg).unwrap();
    let view: Vec<f64> =
        document.root_element().attribute("viewBox").unwrap().split(' ').map(|part| part.parse().unwrap()).collect();
    let extent = |node: Node| (number(node, "x"), number(node, "y"), 3.9 * node.text().unwrap().chars().count() as f64);
    let all: Vec<_> = document.descendants().filter(|node| node.has_tag_name("text")).map(extent).collect();
    for (at, &(x, y, half)) in all.iter().enumerate() {
        assert!(view[0] <= x - half && x + half <= view[0] + view[2], "{svg}");
        assert!(view[1] <= y - 10.0 && y <= view[1] + view[3], "{svg}");
        let overlaps = |other: &(f64, f64, f64)| (other.0 - x).abs() < half + other.2 && (other.1 - y).abs() < 11.0;
        assert!(!all[..at].iter().any(overlaps), "{svg}");
    }
}

#[test]
fn a_tree_has_its_word_along_the_bottom() {
    let file = grammar("Sum -> Sum + Operand | Operand\nOperand -> ( Sum ) | a | Nothing b\nNothing -> ε");
    let svg = Picture::trees(&file, &trees(&file, "(a+b)+a")).svg().unwrap();
    assert_legible(&svg);
    let document = Document::parse(&svg).unwrap();
    let mut all: Vec<Node> = document.descendants().filter(|node| node.has_tag_name("text")).collect();
    let bottom = all.iter().map(|&node| number(node, "y")).fold(0.0, f64::max);
    all.retain(|&node| number(node, "y") == bottom);
    all.sort_by(|&a, &b| number(a, "x").total_cmp(&number(b, "x")));
    assert_eq!(all.iter().filter_map(Node::text).collect::<String>(), "(a+εb)+a");
    assert!(texts(&svg, "marked").is_empty());
}

#[test]
fn only_what_two_trees_do_not_share_is_marked() {
    let marked = |text: &str, word: &str| {
        let file = grammar(text);
        let svg = Picture::trees(&file, &trees(&file, word)).svg().unwrap();
        assert_legible(&svg);
        let mut marked = texts(&svg, "marked");
        marked.sort();
        marked
    };
    assert_eq!(marked("S -> x P\nP -> A C | B C\nA -> a\nB -> a\nC -> c", "x a c"), ["A", "B", "P", "P"]);
    assert_eq!(marked("S -> E ;\nE -> E + E | a\n# @terminator none", "a+a+a;"), ["E"; 4]);
    // Without its expressions, each tree is `s` over `x`.
    assert_eq!(marked("s ::= 'x'? 'x'?", "x"), ["'x'?", "'x'?", "'x'?", "'x'?", "s", "s"]);
}

#[test]
fn ebnf_becomes_tracks_and_no_helper_is_named() {
    let file = grammar("list ::= '[' ( item ( ',' item )* )? ']'\nitem ::= ( 'a' | 'b' 'c' )+ list*");
    let svg = Picture::rules(&file, &heads(&file)).svg().unwrap();
    assert_eq!(texts(&svg, "sentential"), ["list", "[", ",", "item", "]", "item", "a", "b", "c", "list"]);
    assert_eq!(svg.matches(r#"class="repeat""#).count(), 3);
    assert_eq!(svg.matches(r#"class="optional""#).count(), 2);
    let tree = Picture::trees(&file, &trees(&file, "[a,bc]")).svg().unwrap();
    assert_eq!(texts(&tree, "sentential"), ["list", "[", "item", "a", ",", "item", "b", "c", "]"]);
}

#[test]
fn deep_expressions_neither_overflow_nor_multiply() {
    for body in [format!("{}'a'{}", "(".repeat(250), " 'b')+".repeat(250)), format!("'a'{}", "?+".repeat(2000))] {
        let file = grammar(&format!("# @notation ebnf\ns ::= {body}"));
        assert!(texts(&Picture::rules(&file, &heads(&file)).svg().unwrap(), "sentential").len() < 30);
    }
}

#[test]
fn moves_between_two_states_share_an_arrow() {
    let moves = [(0, "a", 0), (0, "b", 0), (0, "", 1), (0, ",", 1), (1, "ε", 0)];
    let machine = automaton(2, moves.map(|(from, name, to)| (from, name.into(), to)));
    let svg = Picture::automaton(&machine).svg().unwrap();
    assert_eq!(texts(&svg, "sentential"), ["ε, \",\"", "\"ε\"", "a, b", "q0", "q1"]);
    assert_eq!((svg.matches("<ellipse").count(), svg.matches(r#"class="tip""#).count()), (3, 4));
    expect![[r#"
        digraph automaton {
          rankdir=LR;
          node [shape=circle];
          s0 [label="q0"];
          start0 [shape=none, label="", width=0];
          start0 -> s0;
          s1 [label="q1", shape=doublecircle];
          s0 -> s1 [label="ε, \",\""];
          s0 -> s0 [label="a, b"];
          s1 -> s0 [label="\"ε\""];
        }
    "#]]
    .assert_eq(&Picture::automaton(&machine).dot().unwrap());
}

#[test]
fn a_pushdown_diagram_has_its_stack_and_a_run() {
    let text = "# @stack Z\n# @accept-by empty-stack\n(START) |- p\np a p , Z / A Z\np b p\np b q , A / ε\nq ε r , Z /";
    let Reading::Pushdown(file) = syntax::read(text, None) else { panic!("no pushdown automaton") };
    let run: Vec<_> = file.pda().control().states().take(2).collect();
    let svg = Picture::pushdown(file.pda()).along(&run).svg().unwrap();
    assert_legible(&svg);
    assert_eq!(texts(&svg, "arrow"), ["b, A / ε", "ε, Z / ε", "a, Z / AZ", "b, ε / ε"]);
    assert_eq!(texts(&svg, "marked"), ["b, A / ε", "p", "q"]);
    assert_eq!(texts(&svg, "caption"), ["the stack starts as Z; accepts by empty stack"]);
}

#[test]
fn random_automata_are_legible_and_repeatable() {
    let mut random = fastrand::Rng::with_seed(7);
    for states in (0..90).map(|round| round % 9) {
        let step = |_| (random.usize(..states), "abc"[random.usize(..4)..].into(), random.usize(..states));
        let machine = automaton(states, (0..states * 3 / 2).map(step).collect::<Vec<_>>());
        let svg = Picture::automaton(&machine).svg().unwrap();
        assert_legible(&svg);
        assert_eq!(texts(&svg, "state").len(), states);
        assert_eq!(Picture::automaton(&machine).svg().unwrap(), svg);
    }
}

#[test]
fn names_stay_text() {
    let (name, shown) = ("</text><script>\"&lt;\\N\u{1}", "</text><script>\"&lt;\\N␁");
    let file = grammar("S -> '</text><script>\"&lt;\\N\u{1}'");
    assert!(file.grammar().terminal(name).is_some());
    let (heads, machine) = (heads(&file), automaton(1, [(0, name.into(), 0)]));
    let found = trees(&file, name);
    for picture in [Picture::rules(&file, &heads), Picture::trees(&file, &found), Picture::automaton(&machine)] {
        assert!(texts(&picture.svg().unwrap(), "sentential").contains(&shown.into()));
        assert!(picture.dot().unwrap().contains(r#"[label="</text><script>\"&amp;lt;\\N␁""#));
    }
}

#[test]
fn what_is_too_large_for_svg_is_still_dot() {
    let chain = |states: usize| automaton(states, (1..states).map(|to| (to - 1, "a".into(), to)));
    assert!(Picture::automaton(&chain(50)).svg().is_ok());
    let (long, dense) = (chain(51), automaton(11, (0..121).map(|at| (at / 11, "a".into(), at % 11))));
    let list = grammar("S -> a S | ε");
    let deep = trees(&list, &"a".repeat(50_000));
    let wide = grammar(&format!("S -> {}", "a ".repeat(10_000)));
    let start = [wide.grammar().start()];
    for (picture, why) in [
        (Picture::automaton(&long), "it has more than 50 states"),
        (Picture::automaton(&dense), "it has more than 120 arrows"),
        (Picture::trees(&list, &deep), "it has more than 3000 nodes"),
        (Picture::rules(&wide, &start), "it has more than 10000 symbols"),
    ] {
        assert_eq!(picture.svg().unwrap_err().to_string(), why);
        assert!(picture.dot().unwrap().starts_with("digraph"));
    }
    let refusal = Picture::automaton(&chain(250_001)).dot().unwrap_err();
    assert_eq!(refusal.to_string(), "it has more than 500000 states and moves");
}

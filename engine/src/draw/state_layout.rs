//! Places states and labels in layers from left to right, with the `dagre` crate.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::label;
use super::states::{Circle, Diagram};
use super::svg::{LINE_HEIGHT, Point, point};

const RADIUS: f64 = 19.0;
pub(super) const LOOP_HEIGHT: f64 = 28.0;
/// How far two opposite arrows each bow out from their common course.
const BOW: f64 = 16.0;

/// An arrow between two states.
pub(super) struct Route<'a> {
    pub ends: (usize, usize),
    pub bends: Vec<Point>,
    pub label_at: Point,
    pub lines: &'a [String],
    pub is_straight: bool,
    /// If it has an opposite: -1 if it is the upper of the two, and 1 if the lower.
    pub bows: Option<f64>,
}

pub(super) fn radii(state: &Circle) -> Point {
    let half = label::width(&state.label) / 2.0 + 9.0;
    point(half.max(RADIUS), half.clamp(RADIUS, RADIUS + 3.0))
}

pub(super) fn label_size(lines: &[String]) -> Point {
    point(lines.iter().map(|line| label::width(line)).fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT)
}

/// Each box has room for its loop or label on either side, so that a chain of states stays on one line.
pub(super) fn lay_out(diagram: &Diagram) -> (Vec<Point>, Vec<Route<'_>>) {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
    let key = |at: usize| format!("s{at:03}");
    // Cycles are broken by a search in this order, which puts the start states at the left.
    let mut order: Vec<usize> = (0..diagram.states.len()).collect();
    order.sort_by_key(|&at| !diagram.states[at].is_start);
    for at in order {
        let state = &diagram.states[at];
        let Point { x: mut width, y: mut height } = radii(state) * 2.0;
        if let Some(size) = diagram.arrows.get(&(at, at)).map(|lines| label_size(lines)) {
            (width, height) = (width.max(size.x), height + 2.0 * (LOOP_HEIGHT + size.y));
        }
        graph.set_node(key(at), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    let between = || diagram.arrows.iter().filter(|((from, to), _)| from != to);
    // Two opposite arrows are laid out as one, so that nothing comes between them.
    for (&(from, to), lines) in between() {
        let Point { x: mut width, y: mut half_height } = label_size(lines);
        if let Some(size) = diagram.arrows.get(&(to, from)).map(|lines| label_size(lines)) {
            (width, half_height) = (width.max(size.x), half_height.max(size.y) + BOW);
        }
        let label = EdgeLabel { width, height: 2.0 * half_height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        if graph.edge(&key(to), &key(from), None).is_none() {
            graph.set_edge(key(from), key(to), Some(label), None);
        }
    }
    if !diagram.states.is_empty() {
        let spaced = LayoutOptions { nodesep: 26.0, edgesep: 10.0, ranksep: 60.0, ..LayoutOptions::default() };
        dagre::layout(&mut graph, Some(LayoutOptions { rankdir: RankDir::LR, tie_keep_first: true, ..spaced }));
    }
    let place = |x: Option<f64>, y: Option<f64>| point(x.unwrap_or(0.0), y.unwrap_or(0.0));
    let centre = |at: usize| graph.node(&key(at)).map_or(Point::default(), |node| place(node.x, node.y));
    let routes = between().filter_map(|(&ends @ (from, to), lines)| {
        let own = graph.edge(&key(from), &key(to), None);
        let edge = own.or_else(|| graph.edge(&key(to), &key(from), None))?;
        let bows = diagram.arrows.contains_key(&(to, from)).then(|| (centre(from).x - centre(to).x).signum());
        let (middle, bow) = (place(edge.x, edge.y), bows.unwrap_or(0.0) * BOW);
        let bowed = |x: f64, y: f64| point(x, y + if (x - middle.x).abs() < 1.0 { bow } else { bow / 4.0 });
        // The first and last points lie on the boxes, which are not drawn.
        let inner = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
        let mut bends: Vec<Point> = inner.iter().map(|bend| bowed(bend.x, bend.y)).collect();
        if own.is_none() {
            bends.reverse();
        }
        Some(Route { ends, bends, label_at: bowed(middle.x, middle.y), lines, is_straight: false, bows })
    });
    let centres: Vec<Point> = (0..diagram.states.len()).map(centre).collect();
    let mut routes: Vec<Route> = routes.collect();
    for at in 0..routes.len() {
        if let Some(middle) = straight_middle(&routes[at], &routes, &centres) {
            routes[at] = Route { bends: vec![middle], label_at: middle, is_straight: true, ..routes[at] };
        }
    }
    (centres, routes)
}

/// An arrow to the next layer needs no bend if it slopes gently, has a small label, and keeps clear of the others.
fn straight_middle(route: &Route, routes: &[Route], centres: &[Point]) -> Option<Point> {
    let (from, to, size) = (centres[route.ends.0], centres[route.ends.1], label_size(route.lines));
    let middle = (from + to) * 0.5;
    let is_simple = route.bends.len() == 1 && route.bows.is_none() && (to.y - from.y).abs() <= (to.x - from.x).abs();
    let is_in_the_way = |other: &Route| {
        let reach = label_size(other.lines).y + 1.5 * LINE_HEIGHT;
        let swept = middle.y.min(route.label_at.y) - reach..middle.y.max(route.label_at.y) + reach;
        let is_between = |bend: &&Point| (from.x.min(to.x) + 1.0..from.x.max(to.x) - 1.0).contains(&bend.x);
        other.ends != route.ends && other.bends.iter().filter(is_between).any(|bend| swept.contains(&bend.y))
    };
    (is_simple && size.x <= 40.0 && size.y <= LINE_HEIGHT && !routes.iter().any(is_in_the_way)).then_some(middle)
}

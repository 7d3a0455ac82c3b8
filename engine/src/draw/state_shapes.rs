//! State diagrams as SVG: the circles, curves and arrowheads at the places that `state_layout` gives.

use super::state_layout::{LOOP_HEIGHT, Route, label_size, lay_out, radii};
use super::states::Diagram;
use super::svg::{Canvas, LINE_HEIGHT, Point, point};
use super::{TooLarge, at_most};

/// The layout cannot be interrupted, and its cost grows with states times arrows.
const MAX_STATES: usize = 50;
const MAX_ARROWS: usize = 120;
/// Of one arrow's label.
const MAX_LINES: usize = 24;
const START_LENGTH: f64 = 26.0;
const TIP_LENGTH: f64 = 9.0;

pub(super) fn svg(diagram: &Diagram) -> Result<String, TooLarge> {
    at_most(MAX_STATES, "states", diagram.states.len())?;
    at_most(MAX_ARROWS, "arrows", diagram.arrows.len())?;
    at_most(MAX_LINES, "lines on one arrow", diagram.arrows.values().map(Vec::len).max().unwrap_or(0))?;
    let (centres, routes) = lay_out(diagram);
    let shape = |at: usize| Ellipse { centre: centres[at], radii: radii(&diagram.states[at]) };
    let mut canvas = Canvas::default();
    for route in &routes {
        let (from, to) = (shape(route.ends.0), shape(route.ends.1));
        canvas.group("arrow", diagram.marked.contains(&route.ends), None, |canvas| match route.is_straight {
            true => draw_straight(canvas, route.lines, from, to),
            false => {
                draw_curved(canvas, route, from, to, route.bows.unwrap_or_else(|| label_side(route, &routes, &centres)))
            }
        });
    }
    for (at, state) in diagram.states.iter().enumerate() {
        let nearest = |route: &Route| match route.ends {
            (from, _) if from == at => route.bends.first().copied(),
            (_, to) if to == at => route.bends.last().copied(),
            _ => None,
        };
        let mut taken: Vec<Point> = routes.iter().filter_map(nearest).map(|bend| (bend - centres[at]).unit()).collect();
        if let Some(lines) = diagram.arrows.get(&(at, at)) {
            let side = freest(&[point(0.0, -1.0), point(0.0, 1.0)], &taken);
            // At the edge of the picture, a label leans out of the way of steep arrows.
            let is_crowded = taken.iter().any(|way| way.y * side.y > 0.5);
            let is_free = |x: &f64| is_crowded && centres.iter().all(|other| (other.x - centres[at].x) * x < 1.0);
            let lean = [-1.0, 1.0].into_iter().find(is_free).unwrap_or(0.0);
            let is_marked = diagram.marked.contains(&(at, at));
            canvas.group("arrow", is_marked, None, |canvas| draw_loop(canvas, shape(at), point(lean, side.y), lines));
            taken.push(side);
        }
        if state.is_start {
            let sides = [(-1.0, 0.0), (-0.6, -0.8), (-0.6, 0.8), (0.0, -1.0), (0.0, 1.0), (0.7, -0.7), (1.0, 0.0)];
            let side = freest(&sides.map(|(x, y)| point(x, y)), &taken);
            let tip = shape(at).rim(centres[at] + side);
            let tail = tip + side * START_LENGTH;
            canvas.cover(tail, Point::default());
            draw_arrow(&mut canvas, format!("M{tail}L"), tail, tip);
        }
        canvas.group("state", state.is_marked, Some(at), |canvas| {
            canvas.ellipse(centres[at], radii(state));
            if state.is_final {
                canvas.ellipse(centres[at], radii(state) - point(3.5, 3.5));
            }
            canvas.text(centres[at], &state.label);
        });
    }
    diagram.caption.iter().for_each(|caption| canvas.caption(caption));
    Ok(canvas.finish("A state diagram"))
}

/// A label goes above its arrow, unless that sags and nothing runs close below, to which the label could belong.
fn label_side(route: &Route, routes: &[Route], centres: &[Point]) -> f64 {
    let at = route.label_at;
    let sags = at.y > (centres[route.ends.0].y + centres[route.ends.1].y) / 2.0 + 1.0;
    let close = 1.0..label_size(route.lines).y + 2.0 * LINE_HEIGHT;
    let is_close_below = |bend: &Point| (bend.x - at.x).abs() < 30.0 && close.contains(&(bend.y - at.y));
    if sags && !routes.iter().flat_map(|other| &other.bends).any(is_close_below) { 1.0 } else { -1.0 }
}

#[derive(Clone, Copy)]
struct Ellipse {
    centre: Point,
    radii: Point,
}

impl Ellipse {
    fn rim(self, towards: Point) -> Point {
        let way = towards - self.centre;
        self.centre + way * (way.x / self.radii.x).hypot(way.y / self.radii.y).max(f64::EPSILON).recip()
    }
}

/// The first direction that is well clear of those taken, or else the clearest.
fn freest(directions: &[Point], taken: &[Point]) -> Point {
    let crowding = |way: &&Point| taken.iter().map(|other| way.x * other.x + way.y * other.y).fold(0.5, f64::max);
    directions.iter().min_by(|a, b| crowding(a).total_cmp(&crowding(b))).copied().unwrap_or_default()
}

/// `steps` lack only their last point, which they reach from the direction of `behind`.
fn draw_arrow(canvas: &mut Canvas, steps: String, behind: Point, tip: Point) {
    let back = (behind - tip).unit();
    let (base, across) = (tip + back * TIP_LENGTH, point(-back.y, back.x) * 3.6);
    canvas.path("edge", format_args!("{steps}{base}"));
    canvas.path("tip", format_args!("M{tip}L{}L{}Z", base + across, base - across));
}

/// Sets the lines above `edge` if `side` is -1, and below it if that is 1.
fn draw_label(canvas: &mut Canvas, edge: Point, side: f64, lines: &[String]) {
    let height = label_size(lines).y;
    let top = edge.y + side * (height / 2.0 + 2.0) - height / 2.0;
    for (number, line) in lines.iter().enumerate() {
        canvas.text(point(edge.x, top + (number as f64 + 0.5) * LINE_HEIGHT), line);
    }
}

fn draw_loop(canvas: &mut Canvas, state: Ellipse, Point { x: lean, y: side }: Point, lines: &[String]) {
    let apex = state.centre + point(0.0, side * (state.radii.y + LOOP_HEIGHT));
    let [start, tip] = [-8.0, 8.0].map(|x| state.rim(state.centre + point(x, side * state.radii.y)));
    let [out, back] = [-24.0, 24.0].map(|x| apex + point(x, side * 8.0));
    draw_arrow(canvas, format!("M{start}C{out} {back} "), back, tip);
    draw_label(canvas, apex + point(lean * (label_size(lines).x / 2.0 - 8.0).max(0.0), 0.0), side, lines);
}

fn draw_straight(canvas: &mut Canvas, lines: &[String], from: Ellipse, to: Ellipse) {
    let (tail, tip) = (from.rim(to.centre), to.rim(from.centre));
    draw_arrow(canvas, format!("M{tail}L"), tail, tip);
    let slope = (tip.y - tail.y) / (tip.x - tail.x);
    let aside = point(slope * 4.0, -slope.abs() * label_size(lines).x / 2.0 + slope.abs() * 3.0);
    draw_label(canvas, (tail + tip) * 0.5 + aside, -1.0, lines);
}

/// The curve is level at each bend, and all along its label.
fn draw_curved(canvas: &mut Canvas, route: &Route, from: Ellipse, to: Ellipse, label_side: f64) {
    let heading = (to.centre.x - from.centre.x).signum();
    let half_label = point(heading * (label_size(route.lines).x / 2.0 - 4.0), 0.0);
    let stretch = |&bend: &Point| {
        let half = if (bend.x - route.label_at.x).abs() < 1.0 { half_label } else { Point::default() };
        [bend - half, bend + half]
    };
    let stretches: Vec<[Point; 2]> = route.bends.iter().map(stretch).collect();
    let (Some(&[first, _]), Some(&[_, last])) = (stretches.first(), stretches.last()) else { return };
    let control = |state: Ellipse, bend: Point| {
        let side = state.centre.x + state.radii.x * (bend.x - state.centre.x).signum();
        point(side + (bend.x - side) * 0.45, bend.y)
    };
    let (leaving, arriving) = (control(from, first), control(to, last));
    let mut steps = format!("M{}Q{leaving} ", from.rim(leaving));
    for (at, &[start, end]) in stretches.iter().enumerate() {
        canvas.cover(start, Point::default());
        steps += &format!("{start}L{end}");
        if let Some(&[next, _]) = stretches.get(at + 1) {
            let middle = (end.x + next.x) / 2.0;
            steps += &format!("C{} {} ", point(middle, end.y), point(middle, next.y));
        }
    }
    draw_arrow(canvas, steps + &format!("Q{arriving} "), arriving, to.rim(arriving));
    draw_label(canvas, route.label_at, label_side, route.lines);
}

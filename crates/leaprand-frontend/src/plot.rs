//! The two figures of Savage et al. (1994) for a pair of streams: the scatter of pairs, and the histogram of sums.

use leaprand_catalog::AnyGenerator;
use leaprand_generators::Generator;
use leaprand_jump::Jump;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::{Audited, Error};

const SUMS: usize = 200_000;
const POINTS: usize = 1000;
const BINS: usize = 40;
const FONT: &str = "sans-serif";
const DATA: RGBColor = RGBColor(31, 104, 168);
const EXPECTED: RGBColor = RGBColor(200, 70, 20);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

impl Audited {
    /// Draws the pair of the gravest finding, lined up by its lag, or else the first two streams. It is `None` without two
    /// generators.
    ///
    /// # Errors
    ///
    /// As for [`svg`].
    pub fn plot(&self) -> Result<Option<String>, Error> {
        let Self { report, streams, .. } = self;
        if streams.len() < 2 {
            return Ok(None);
        }
        let worst = report.findings.iter().find(|finding| finding.streams.len() > 1);
        let pair = worst.map_or([0, 1], |finding| [finding.streams[0], finding.streams[1]]);
        let mut starts = pair.map(|i| streams[i].clone());
        let mut names = pair.map(|i| format!("stream {i} ({})", self.origins.of(i)));
        if let Some((behind, lag)) = worst.and_then(|finding| finding.lag.as_ref()) {
            let side = usize::from(*behind == pair[1]);
            starts[side].advance(lag);
            names[side] = format!("stream {behind}, {lag:#} steps on");
        }
        let title =
            format!("{}: {}", self.generator, worst.map_or("no finding", |finding| finding.fault.kind()));
        let count = self.length.to_u64().unwrap_or(u64::MAX).clamp(1, SUMS as u64) as usize;
        let [x, y] = starts.each_mut().map(|stream| unit_outputs(stream, count));
        svg(&title, &names, &x.into_iter().zip(y).collect::<Vec<_>>()).map(Some)
    }
}

/// Draws `pairs` of values from 0 to 1.
///
/// # Errors
///
/// If the drawing library fails, with its message.
pub fn svg(title: &str, names: &[String; 2], pairs: &[(f64, f64)]) -> Result<String, Error> {
    let mut svg = String::new();
    draw(&mut svg, title, names, pairs).map_err(|error| Error::of("cannot draw the plot", error))?;
    Ok(svg)
}

/// Native outputs scaled to [0, 1]. Floats would not do, since some take two steps.
fn unit_outputs(stream: &mut AnyGenerator, count: usize) -> Vec<f64> {
    let mut outputs = vec![0; count];
    stream.fill_native(&mut outputs);
    let modulus = *stream.format().range().end() as f64 + 1.0;
    outputs.into_iter().map(|output| output as f64 / modulus).collect()
}

fn draw(svg: &mut String, title: &str, names: &[String; 2], pairs: &[(f64, f64)]) -> Drawn {
    let root = SVGBackend::with_string(svg, (840, 420)).into_drawing_area();
    root.fill(&WHITE)?;
    let (left, right) = root.margin(12, 0, 0, 0).titled(title, (FONT, 20))?.split_horizontally(390);
    scatter(&left, names, &pairs[..pairs.len().min(POINTS)])?;
    histogram(&right, pairs)?;
    root.present()
}

fn frame<'a, 'b>(area: &'a Area<'b>, caption: String) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(area);
    builder.caption(caption, (FONT, 16)).margin(14).x_label_area_size(42).y_label_area_size(52);
    builder
}

fn scatter(area: &Area<'_>, [x, y]: &[String; 2], pairs: &[(f64, f64)]) -> Drawn {
    let mut chart =
        frame(area, format!("The first {} pairs", pairs.len())).build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
    let mut mesh = chart.configure_mesh();
    mesh.disable_mesh().x_labels(6).y_labels(6).label_style((FONT, 15));
    mesh.x_desc(format!("x: {x}")).y_desc(format!("y: {y}")).draw()?;
    chart.draw_series(pairs.iter().map(|&pair| Circle::new(pair, 1, DATA.filled())))?;
    Ok(())
}

/// The density of x + y in each bin from 0 to 2.
fn densities(pairs: &[(f64, f64)]) -> [f64; BINS] {
    let mut bins = [0.0; BINS];
    let per_unit = BINS as f64 / 2.0;
    for (x, y) in pairs {
        bins[(((x + y) * per_unit) as usize).min(BINS - 1)] += per_unit / pairs.len() as f64;
    }
    bins
}

fn histogram(area: &Area<'_>, pairs: &[(f64, f64)]) -> Drawn {
    let bins = densities(pairs);
    let top = 1.2 * bins.into_iter().fold(1.0, f64::max);
    let mut chart = frame(area, format!("{} sums", pairs.len())).build_cartesian_2d(0.0..2.0, 0.0..top)?;
    let mut mesh = chart.configure_mesh();
    mesh.disable_mesh()
        .x_labels(5)
        .y_labels(7)
        .label_style((FONT, 15))
        .x_desc("x + y")
        .y_desc("density")
        .draw()?;
    let edge = |bin: usize| 2.0 * bin as f64 / BINS as f64;
    let bar =
        |(bin, density)| Rectangle::new([(edge(bin), 0.0), (edge(bin + 1), density)], DATA.mix(0.6).filled());
    chart.draw_series(bins.into_iter().enumerate().map(bar))?;
    let line = EXPECTED.stroke_width(2);
    let triangle = chart.draw_series(LineSeries::new([(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)], line))?;
    triangle.label("if independent").legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], line));
    chart.configure_series_labels().position(SeriesLabelPosition::UpperRight).label_font((FONT, 15)).draw()
}

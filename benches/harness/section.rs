//! One benchmark's results, which display as a Markdown table.

use std::fmt;
use std::time::Duration;

pub struct Section {
    pub title: String,
    /// The first is ours. The ratios are its speed over each other one's.
    pub contestants: Vec<&'static str>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    /// The size of the input. With it the row shows MB/s; without it, seconds.
    pub bytes: Option<usize>,
    /// One for each contestant.
    pub times: Vec<Duration>,
}

impl Row {
    /// How many times as fast as this contestant the first one is.
    pub fn ratio(&self, contestant: usize) -> f64 {
        self.times[contestant].as_secs_f64() / self.times[0].as_secs_f64()
    }

    /// A contestant's figure, with its unit.
    pub fn figure(&self, contestant: usize) -> String {
        let seconds = self.times[contestant].as_secs_f64();
        match self.bytes {
            Some(bytes) => format!("{:.0} MB/s", bytes as f64 / 1e6 / seconds),
            None if seconds < 0.1 => format!("{:.1} ms", seconds * 1e3),
            None => format!("{seconds:.2} s"),
        }
    }
}

impl Section {
    fn geometric_mean(&self, contestant: usize) -> f64 {
        let sum: f64 = self.rows.iter().map(|row| row.ratio(contestant).ln()).sum();
        (sum / self.rows.len() as f64).exp()
    }

    fn cells(&self) -> Vec<Vec<String>> {
        let count = self.contestants.len();
        let line =
            |name: &str, figure: &dyn Fn(usize) -> String, ratio: &dyn Fn(usize) -> String| {
                let figures = (0..count).map(figure).chain((1..count).map(ratio));
                std::iter::once(name.to_owned()).chain(figures).collect()
            };
        let name = |index: usize| self.contestants[index].to_owned();
        let mut lines = vec![line("", &name, &|index| format!("× {}", name(index)))];
        for row in &self.rows {
            lines.push(line(&row.name, &|i| row.figure(i), &|i| format!("{:.2}", row.ratio(i))));
        }
        if self.rows.len() > 1 && self.rows.iter().all(|row| row.bytes.is_some()) {
            let mean = |index| format!("{:.2}", self.geometric_mean(index));
            lines.push(line("geometric mean", &|_| String::new(), &mean));
        }
        lines
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = self.cells();
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
        let widths: Vec<usize> = (0..lines[0].len()).filter_map(width).collect();
        lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        writeln!(f, "{}\n", self.title)?;
        for line in lines {
            write!(f, "| {:<1$} |", line[0], widths[0])?;
            for (cell, width) in line.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

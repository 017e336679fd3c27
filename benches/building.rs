//! Times debug builds of a small crate that derives lexers.

use std::time::Duration;

use crate::harness::{Corpus, Row, Scratch, Section, best_times, rounds};

const THREE_SETS: Sets =
    Sets { source: include_str!("scanning/token_sets.rs"), names: &["Json", "Lua", "C"] };

const UNICODE: Sets = Sets {
    source: r#"token_set! { Unicode, skip " +", ;
        #[regex(r"\w{1,8}", priority = 9)] Word,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
    }"#,
    names: &["Unicode"],
};

struct Sets {
    source: &'static str,
    names: &'static [&'static str],
}

struct Generator {
    name: &'static str,
    dependency: &'static str,
    derive: &'static str,
    attributes: &'static str,
}

const WITHOUT_FEATURES: &str = concat!(
    "derivant = { default-features = false, path = '",
    env!("CARGO_MANIFEST_DIR"),
    "/../runtime' }"
);

const GENERATORS: [Generator; 3] = [
    Generator {
        name: "derivant",
        dependency: Scratch::DERIVANT,
        derive: "derivant::Lexer",
        attributes: "#[lexer($(skip = $skip),*)]",
    },
    Generator {
        name: "logos",
        dependency: "logos = '0.16.2'",
        derive: "logos::Logos",
        attributes: "$(#[logos(skip($skip, allow_greedy = true))])*",
    },
    Generator {
        name: "table, no features",
        dependency: WITHOUT_FEATURES,
        derive: "derivant::Lexer",
        attributes: "#[lexer(table, $(skip = $skip),*)]",
    },
];

pub fn run(_: &Corpus) -> Vec<Section> {
    let crates: Vec<_> = GENERATORS.iter().enumerate().map(Crate::create).collect();
    let row = |name: &str, rounds, time: &dyn Fn(&Crate) -> Duration| Row {
        name: name.to_owned(),
        bytes: None,
        times: best_times(crates.len(), rounds, |index| time(&crates[index])),
    };
    let rows = vec![
        row("clean, three token sets", rounds(2), &|krate| krate.clean().build(&THREE_SETS)),
        row("touch, three token sets", rounds(3).max(2), &|krate| krate.build(&THREE_SETS)),
        row("touch, Unicode classes", rounds(3).max(2), &|krate| krate.build(&UNICODE)),
    ];
    let contestants = GENERATORS.iter().map(|generator| generator.name).collect();
    vec![Section { title: "Processor time of a debug build".to_owned(), contestants, rows }]
}

struct Crate {
    scratch: Scratch,
    generator: &'static Generator,
}

impl Crate {
    fn create((index, generator): (usize, &'static Generator)) -> Self {
        Self {
            scratch: Scratch::create(&format!("building-{index}"), generator.dependency),
            generator,
        }
    }

    fn clean(&self) -> &Self {
        self.scratch.clean();
        self
    }

    fn build(&self, sets: &Sets) -> Duration {
        self.scratch.build_cost(&self.source(sets))
    }

    fn source(&self, Sets { source, names }: &Sets) -> String {
        let Generator { derive, attributes, .. } = self.generator;
        let count = |name| format!("println!(\"{{}}\", {name}::lexer(&text).count());");
        format!(
            "use {derive} as _;
            macro_rules! token_set {{
                ($name:ident, $(skip $skip:tt,)* ; $($variants:tt)*) => {{
                    #[derive({derive}, Debug, Clone, Copy, PartialEq)] {attributes}
                    enum $name {{ $($variants)* }}
                }};
            }}
            {source}
            fn main() {{ let text: String = std::env::args().collect(); {} }}",
            names.iter().map(count).collect::<String>()
        )
    }
}

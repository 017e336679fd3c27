//! Seeded input for when there is no corpus: lines picked at random, with their blanks filled in.

use fastrand::Rng;

use super::language::Language;

const SIZE: usize = 1 << 20;

/// In a template, `@` stands for a name, `$` for a number and `?` for a few words.
const JSON: &[&str] = &[
    "  {\"@\": $, \"@\": \"?\", \"@\": null},\n",
    "  [$.$, -$.$, $e-3],\n",
    "  {\n    \"@\": [true, false],\n    \"@\": {\"@\": \"?\\n\"}\n  },\n",
];

const LUA: &[&str] = &[
    "local @ = @.@(@, $)\n",
    "function @:@(@, ...)\n    return @[$] .. '?'\nend\n",
    "-- ? ?\n",
    "for @, @ in @(@) do\n    if not @ or @ ~= nil then @ = @ + $ end\nend\n",
];

const C: &[&str] = &[
    "static int @(const char *@, int @){\n  return @->@[$] + @;\n}\n",
    "/*\n** ? ?\n** ?\n*/\n",
    "#define @ 0x$\n",
    "void @(void){\n  if( @ && @!=$ ){\n    @(@, \"?\");\n  }else{\n    @++;\n  }\n}\n",
];

/// Each name has a prefix, so that none is a keyword.
const SQL: &[&str] = &[
    "SELECT c_@, count(*) AS n_@ FROM t_@ WHERE c_@ BETWEEN $ AND $ GROUP BY c_@ ORDER BY 2 DESC\n;\n",
    "SELECT a.c_@, b.* FROM t_@ a LEFT JOIN t_@ b ON a.c_@ = b.c_@ WHERE c_@ IN (SELECT c_@ FROM t_@)\n;\n",
    "INSERT INTO t_@ VALUES ($, '?', -$.$, NULL)\n;\n",
    "UPDATE t_@ SET c_@ = CASE WHEN c_@ IS NULL THEN $ ELSE (c_@ + $) * 2 END WHERE c_@ LIKE '?'\n;\n",
    "CREATE TABLE t_@ (id INTEGER PRIMARY KEY, a_@ VARCHAR($) NOT NULL, b_@ REFERENCES t_@ (id))\n;\n",
];

const PYTHON: &[&str] = &[
    "v_@ = v_@.f_@(v_@, k_@=$)\n",
    "def f_@(self, v_@=None):\n    '?'\n    return v_@[$] + self.v_@\n\n",
    "# ? ?\n",
    "for v_@ in f_@(v_@):\n    if not v_@ or v_@ is None:\n        v_@.f_@('?', [$, $])\n",
];

pub fn text(language: Language) -> String {
    let (open, templates, close) = match language {
        Language::Json => ("[\n", JSON, "  0\n]\n"),
        Language::Lua => ("", LUA, ""),
        Language::C => ("", C, ""),
    };
    lines(open, templates, close)
}

pub fn sql() -> String {
    lines("", SQL, "")
}

pub fn python() -> String {
    lines("", PYTHON, "")
}

fn lines(open: &str, templates: &[&str], close: &str) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = open.to_owned();
    while text.len() < SIZE {
        for c in templates[rng.usize(..templates.len())].chars() {
            match c {
                '@' => text += &name(&mut rng),
                '$' => text += &(rng.u32(..) >> rng.u32(8..32)).to_string(),
                '?' => text += &(0..rng.u8(1..6)).map(|_| name(&mut rng) + " ").collect::<String>(),
                _ => text.push(c),
            }
        }
    }
    text + close
}

fn name(rng: &mut Rng) -> String {
    (0..rng.u8(1..12)).map(|_| rng.lowercase()).collect()
}

import { render } from "preact";

import { App } from "./panels/app";
import { followLink } from "./state/link";
import { listenForKeys } from "./state/shortcuts";
import "./style/base.css";
import "./style/layout.css";
import "./style/panels.css";

followLink();
listenForKeys();
render(<App />, document.body);

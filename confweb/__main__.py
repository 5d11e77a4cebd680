from confweb.cli import main

raise SystemExit(main())

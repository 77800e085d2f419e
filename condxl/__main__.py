from condxl.cli import main

main()

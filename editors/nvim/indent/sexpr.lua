require('symls.indent').set_up()

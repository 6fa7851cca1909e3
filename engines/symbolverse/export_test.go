package symbolverse

// CollectAlways makes the engine's runs collect their heap whenever they may.
func CollectAlways(e *Engine) { e.collectsAlways = true }
